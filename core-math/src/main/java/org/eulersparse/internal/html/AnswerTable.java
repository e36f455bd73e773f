package org.eulersparse.internal.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.eulersparse.Deviation;
import org.eulersparse.internal.run.Figures;

/** The result of a comparison, as a table and as a plot. */
public final class AnswerTable {
  public static final List<String> HEADINGS = List.of("median", "95%", "worst", "bias");

  /** Smaller errors are within what the solvers and the promises allow. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The plot shows errors from this on; its axis is logarithmic. */
  private static final double LEAST_SHOWN = 1e-4;

  private static final double MOST_SHOWN = 10;
  private static final int WIDTH = 460;
  private static final int ROW = 28;

  private AnswerTable() {}

  /** A text for each heading. */
  public static List<String> cells(Deviation errors) {
    double bias = errors.bias();
    return List.of(
        percent(errors.median()),
        percent(errors.p95()),
        percent(errors.worst()),
        Double.isNaN(bias) ? "" : (bias >= NEGLIGIBLE ? "+" : "") + percent(bias));
  }

  public static String components(Figures.ComponentCounts strong) {
    return Numerals.count(strong.original(), "component", "components")
        + " in, "
        + Numerals.count(strong.sparsifier())
        + " out"
        + (strong.sparsifier() > strong.original()
            ? ": some vertices no longer reach each other"
            : "");
  }

  static Markup table(Figures.Answers answers) {
    List<Markup> rows = new ArrayList<>();
    for (Figures.Answer answer : answers.entries()) {
      Deviation errors = answer.deviation();
      rows.add(
          errors == null
              ? Markup.of(
                  "<tr><td>{}</td><td colspan='4' class='note'>{}</td></tr>",
                  answer.kind().title(),
                  answer.note())
              : Markup.of(
                  "<tr><td title='{}'>{}</td>{}</tr>",
                  answer.note(),
                  answer.kind().title(),
                  Markup.each("<td>{}</td>", cells(errors))));
    }
    return Markup.of(
        "<table><tr><th>Relative error</th>{}</tr>{}</table><p class='note'>Strong components:"
            + " {}.</p>",
        Markup.each("<th>{}</th>", HEADINGS),
        Markup.join(rows),
        components(answers.strongComponents()));
  }

  /** For each answer a bar from the median to the 95th percentile, and a line on to the worst. */
  static Markup plot(Figures.Answers answers) {
    int bottom = ROW * answers.entries().size();
    Axis x =
        new Axis(
            LEAST_SHOWN,
            MOST_SHOWN,
            true,
            160,
            WIDTH - 28,
            List.of(1e-4, 1e-3, 1e-2, 0.1, 1.0, 10.0));
    DoubleUnaryOperator place = error -> x.at(Math.max(LEAST_SHOWN, Math.min(MOST_SHOWN, error)));
    Canvas canvas = new Canvas(WIDTH, bottom + 22);
    for (double tick : x.ticks()) {
      canvas.rule(x.at(tick), 0, x.at(tick), bottom, false);
      String bound = tick == LEAST_SHOWN ? "≤" : tick == MOST_SHOWN ? "≥" : "";
      canvas.text(x.at(tick), bottom + 16, "middle", bound + Numerals.percent(tick));
    }
    double middle = ROW / 2.0;
    for (Figures.Answer answer : answers.entries()) {
      Deviation errors = answer.deviation();
      canvas.text(x.start() - 10, middle + 4, "end", answer.kind().title());
      if (errors != null) {
        double from = place.applyAsDouble(errors.median());
        double to = place.applyAsDouble(errors.p95());
        canvas.rule(to, middle, place.applyAsDouble(errors.worst()), middle, true);
        canvas.bar(
            from - 2,
            middle - 6,
            to - from + 4,
            12,
            errors.worst() < NEGLIGIBLE ? Canvas.TEAL : Canvas.BLUE,
            answer.note());
      }
      middle += ROW;
    }
    return canvas.finish("The relative error of each answer, from its median to its worst");
  }

  private static String percent(double error) {
    return Math.abs(error) < NEGLIGIBLE ? "0" : Numerals.percent(error);
  }
}
