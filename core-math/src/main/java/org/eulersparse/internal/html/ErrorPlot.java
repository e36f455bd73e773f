package org.eulersparse.internal.html;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eulersparse.internal.run.Figures;

/** Error against size, with the number of arcs on a logarithmic axis. */
public final class ErrorPlot {
  private static final int WIDTH = 980;
  private static final int HEIGHT = 340;
  private static final double LEFT = 48;
  private static final double RIGHT = WIDTH - 12;
  private static final String DASHES = "5 5";
  private static final List<String> COLOURS =
      List.of(
          Canvas.GREY, Canvas.ORANGE, Canvas.TEAL, Canvas.BLUE, "#8e55d6", "#d6408b", "#a68a00");

  private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
  private final Axis x;
  private final Axis y;
  private double legendEnd = LEFT + 24;

  private ErrorPlot(List<Figures.Point> points) {
    var arcs = points.stream().mapToDouble(point -> (double) point.arcs()).summaryStatistics();
    x = Axis.logarithmic(arcs.getMin(), arcs.getMax(), LEFT, RIGHT);
    double largest = points.stream().mapToDouble(Figures.Point::error).max().orElse(0);
    y = Axis.linear(largest, largest > 0 ? largest / 5 : 0.2, HEIGHT - 42, 40);
    canvas.levels(y, LEFT, RIGHT, "error");
    for (double tick : x.ticks()) {
      canvas.rule(x.at(tick), y.start(), x.at(tick), y.start() + 5, true);
      canvas.text(x.at(tick), y.start() + 19, "middle", Numerals.compact(tick));
    }
    canvas.text((LEFT + RIGHT) / 2, HEIGHT - 4, "middle", "arcs kept (logarithmic)");
  }

  /** An SVG file that compares named curves, with at least one point among them. */
  public static String compare(String title, Map<String, List<Figures.Point>> curves) {
    ErrorPlot plot = new ErrorPlot(drawable(curves.values().stream().flatMap(List::stream)));
    int index = 0;
    for (Map.Entry<String, List<Figures.Point>> curve : curves.entrySet()) {
      String colour = COLOURS.get(index++ % COLOURS.size());
      plot.curve(drawable(curve.getValue().stream()), colour);
      plot.legend(curve.getKey(), colour, true);
    }
    return Markup.of(
            """
            <svg xmlns='http://www.w3.org/2000/svg' viewBox='-16 -40 {} {}' color='#3d4858' font-family='sans-serif'>
            <rect x='-16' y='-40' width='100%' height='100%' fill='#fff'/>
            <text x='10' y='-14' font-size='16' font-weight='bold' fill='currentColor'>{}</text>
            <svg width='{}' height='{}'>{}</svg></svg>
            """,
            WIDTH + 32, HEIGHT + 56, title, WIDTH, HEIGHT, plot.canvas.finish(title))
        .source();
  }

  /** A run's curve with its result marked, or nothing if no point can be drawn. */
  static Optional<Markup> of(Figures.Sparsification run) {
    Figures.Point result = new Figures.Point(run.arcsOut(), run.error().value(), true);
    if (drawable(Stream.of(result)).isEmpty()) {
      return Optional.empty();
    }
    Stream<Figures.Point> others = run.curve().stream().filter(p -> p.arcs() != result.arcs());
    List<Figures.Point> points = drawable(Stream.concat(others, Stream.of(result)));
    ErrorPlot plot = new ErrorPlot(points);
    plot.area(points);
    plot.curve(points, Canvas.BLUE);
    plot.legend("measured", Canvas.BLUE, true);
    if (!points.stream().allMatch(Figures.Point::measured)) {
      plot.legend("predicted", Canvas.BLUE, false);
    }
    plot.mark(result);
    return Optional.of(plot.canvas.finish("Error against size. This run: " + describe(result)));
  }

  private static List<Figures.Point> drawable(Stream<Figures.Point> points) {
    return points
        .filter(point -> point.arcs() > 0 && Double.isFinite(point.error()))
        .sorted(Comparator.comparingLong(Figures.Point::arcs))
        .toList();
  }

  private void area(List<Figures.Point> points) {
    canvas.add(
        "<polygon points='{},{} {} {},{}' fill='{}' opacity='.08'/>",
        across(points.get(0)),
        y.start(),
        Markup.join(points.stream().map(p -> Markup.of("{},{}", across(p), down(p))).toList()),
        across(points.get(points.size() - 1)),
        y.start(),
        Canvas.BLUE);
  }

  private void curve(List<Figures.Point> points, String colour) {
    for (int i = 1; i < points.size(); i++) {
      Figures.Point from = points.get(i - 1);
      Figures.Point to = points.get(i);
      line(
          across(from), down(from), across(to), down(to), colour, from.measured() && to.measured());
    }
    for (Figures.Point point : points) {
      dot(across(point), down(point), colour, point.measured(), describe(point));
    }
  }

  private void mark(Figures.Point result) {
    double cx = across(result);
    double cy = down(result);
    boolean roomRight = cx < RIGHT - 280;
    canvas.add(
        """
        <g id='this-run' fill='{}'><path d='M{} {}V{}' stroke='{}' stroke-dasharray='2 3'/>
        <circle cx='{}' cy='{}' r='12' opacity='.2'/><circle cx='{}' cy='{}' r='6'/>
        <text x='{}' y='{}' text-anchor='{}' font-size='14' font-weight='bold'>This run: {}</text></g>""",
        Canvas.ORANGE,
        cx,
        cy,
        y.start(),
        Canvas.ORANGE,
        cx,
        cy,
        cx,
        cy,
        roomRight ? cx + 14 : cx - 14,
        cy - 12,
        roomRight ? "start" : "end",
        describe(result));
  }

  private void legend(String name, String colour, boolean measured) {
    line(legendEnd, 10, legendEnd + 26, 10, colour, measured);
    dot(legendEnd + 13, 10, colour, measured, name);
    canvas.text(legendEnd + 32, 14, "start", name);
    legendEnd += 52 + 7.0 * name.length();
  }

  private void line(double x1, double y1, double x2, double y2, String colour, boolean solid) {
    canvas.add(
        "<path d='M{} {}L{} {}' stroke='{}' stroke-width='2' stroke-dasharray='{}'/>",
        x1,
        y1,
        x2,
        y2,
        colour,
        solid ? "none" : DASHES);
  }

  private void dot(double cx, double cy, String colour, boolean filled, String tooltip) {
    canvas.add(
        "<circle cx='{}' cy='{}' r='3.5' stroke='{}' stroke-width='1.5' fill='{}'><title>{}</title></circle>",
        cx,
        cy,
        colour,
        filled ? colour : "#fff",
        tooltip);
  }

  private double across(Figures.Point point) {
    return x.at((double) point.arcs());
  }

  private double down(Figures.Point point) {
    return y.at(point.error());
  }

  private static String describe(Figures.Point point) {
    return Numerals.count(point.arcs(), "arc", "arcs") + ", error " + Numerals.brief(point.error());
  }
}
