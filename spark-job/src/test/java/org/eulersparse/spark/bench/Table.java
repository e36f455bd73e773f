package org.eulersparse.spark.bench;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table that is printed row by row, so that a long run shows what it has. */
final class Table {
  private final PrintWriter out;

  Table(PrintWriter out, String caption, List<String> header) {
    this.out = out;
    out.println(caption + "\n");
    row(header);
    out.println("|---" + "|--:".repeat(header.size() - 1) + "|");
    out.flush();
  }

  void row(List<String> cells) {
    out.println(
        cells.stream()
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |")));
    out.flush();
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  static String machine() {
    return Runtime.getRuntime().availableProcessors()
        + " cores ("
        + System.getProperty("os.arch")
        + "), Java "
        + Runtime.version().feature();
  }
}
