package org.eulersparse.internal.html;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.run.Figures;

/** The report's histograms and its chart of time by stage. */
final class BarCharts {
  private static final int WIDTH = 460;
  private static final int MOST_BARS = 48;
  private static final int MOST_LABELS = 7;

  private BarCharts() {}

  /** Counts by power of two, of at least one bin. Over a wide range, neighbours share a bar. */
  static Markup histogram(List<Figures.Bin> bins, String quantity, String colour) {
    var exponents = bins.stream().mapToInt(Figures.Bin::exponent).summaryStatistics();
    int first = exponents.getMin();
    int perBar = (exponents.getMax() - first) / MOST_BARS + 1;
    long[] counts = new long[(exponents.getMax() - first) / perBar + 1];
    bins.forEach(bin -> counts[(bin.exponent() - first) / perBar] += bin.count());

    double left = 44;
    double right = WIDTH - 28;
    double slot = (right - left) / Math.max(counts.length, 6);
    Axis y = Axis.linear((double) Arrays.stream(counts).max().orElseThrow(), 1, 186, 28);
    Canvas canvas = new Canvas(WIDTH, 228);
    canvas.levels(y, left, right, "arcs");
    for (int bar = 0; bar <= counts.length; bar++) {
      int exponent = first + bar * perBar;
      double x = left + bar * slot;
      if (bar % (counts.length / MOST_LABELS + 1) == 0) {
        canvas.rule(x, y.start(), x, y.start() + 4, true);
        canvas.text(x, y.start() + 18, "middle", power(exponent));
      }
      if (bar < counts.length && counts[bar] > 0) {
        double tall = Math.max(1.5, y.start() - y.at((double) counts[bar]));
        String range = power(exponent) + " to " + power(exponent + perBar);
        String tooltip = range + ": " + Numerals.count(counts[bar], "arc", "arcs");
        canvas.bar(x + 1, y.start() - tall, slot - 2, tall, colour, tooltip);
      }
    }
    canvas.text((left + right) / 2, 224, "middle", quantity);
    return canvas.finish("Histogram of the input's arcs by " + quantity);
  }

  /** One horizontal bar for each stage, in the order of the run. */
  static Markup stages(List<Figures.StageTime> stages) {
    double longest = stages.stream().mapToDouble(Figures.StageTime::seconds).max().orElse(0);
    Canvas canvas = new Canvas(WIDTH, 22 * stages.size());
    double top = 3;
    for (Figures.StageTime stage : stages) {
      double wide = longest > 0 ? Math.max(1.5, 296 * stage.seconds() / longest) : 1.5;
      String time = Numerals.duration(stage.seconds());
      canvas.text(90, top + 12, "end", stage.stage());
      canvas.bar(98, top, wide, 15, stage.seconds() == longest ? Canvas.BLUE : Canvas.GREY, time);
      canvas.text(104 + wide, top + 12, "start", time);
      top += 22;
    }
    return canvas.finish("Time spent in each stage");
  }

  /** A power of two: in full when that is short, else with a raised exponent. */
  private static String power(int exponent) {
    if (Math.abs(exponent) <= 16) {
      return exponent < 0 ? "1/" + (1 << -exponent) : Integer.toString(1 << exponent);
    }
    StringBuilder text = new StringBuilder("2");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }
}
