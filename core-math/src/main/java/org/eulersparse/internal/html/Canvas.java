package org.eulersparse.internal.html;

import java.util.ArrayList;
import java.util.List;

/** An SVG drawing. Text and rules take the colour of the page around it. */
final class Canvas {
  static final String BLUE = "#3b7ae4";
  static final String ORANGE = "#e4671d";
  static final String TEAL = "#1b9e85";
  static final String GREY = "#8a96a8";

  private final int width;
  private final int height;
  private final List<Markup> parts = new ArrayList<>();

  Canvas(int width, int height) {
    this.width = width;
    this.height = height;
  }

  void add(String template, Object... values) {
    parts.add(Markup.of(template, values));
  }

  /** Writes a text whose {@code start}, {@code middle} or {@code end} is at x. */
  void text(double x, double y, String anchor, String text) {
    add("<text x='{}' y='{}' text-anchor='{}'>{}</text>", x, y, anchor, text);
  }

  void rule(double x1, double y1, double x2, double y2, boolean strong) {
    add(
        "<path d='M{} {}L{} {}' stroke='currentColor' opacity='{}'/>",
        x1,
        y1,
        x2,
        y2,
        strong ? ".6" : ".15");
  }

  void bar(double x, double y, double wide, double tall, String colour, String tooltip) {
    add(
        "<rect x='{}' y='{}' width='{}' height='{}' rx='2' fill='{}'><title>{}</title></rect>",
        x,
        y,
        wide,
        tall,
        colour,
        tooltip);
  }

  /** Draws a labelled rule at each tick of a vertical axis, and the axis's name above them. */
  void levels(Axis y, double left, double right, String name) {
    for (double tick : y.ticks()) {
      rule(left, y.at(tick), right, y.at(tick), tick == 0);
      text(left - 8, y.at(tick) + 4, "end", Numerals.compact(tick));
    }
    text(left - 8, y.end() - 14, "end", name);
  }

  /** The drawing, with a description for those who cannot see it. */
  Markup finish(String description) {
    return Markup.of(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} {}' role='img' aria-label='{}'"
            + " font-size='12' fill='currentColor'>\n{}\n</svg>",
        width,
        height,
        description,
        Markup.join(parts));
  }
}
