package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import org.eulersparse.Deviation;
import org.eulersparse.internal.html.AnswerTable;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Option;
import org.jspecify.annotations.Nullable;

/** How choices and the lines of a summary are spelled for the user, whatever the locale. */
public final class Words {
  private Words() {}

  /** The name of a choice. */
  public static String of(Enum<?> choice) {
    return Option.text(choice);
  }

  static String percent(long part, long whole) {
    return Numerals.percent(whole == 0 ? 1 : (double) part / whole);
  }

  /** One line of a summary. */
  public static String line(String label, String text) {
    return String.format(Locale.ROOT, "%-10s%s\n", label, text);
  }

  /** The line on the size of a graph. */
  public static String size(Figures.Size size) {
    return line(
        "graph",
        Numerals.count(size.arcs()) + " arcs on " + Numerals.count(size.vertices()) + " vertices");
  }

  static String line(Figures.Balancing balancing) {
    return line("balance", of(balancing.mode()) + ": " + balancing.reason());
  }

  static String line(Figures.Measurement error) {
    String value = Numerals.brief(error.value());
    return line(
        "error",
        (error.converged() ? value : "at least " + value + ", not converged")
            + " ("
            + error.method()
            + ")");
  }

  static String line(Figures.ComponentCounts strong) {
    return line("strong", AnswerTable.components(strong));
  }

  /** A table of the errors, and the strong components; nothing if there was no comparison. */
  static String lines(Figures.@Nullable Answers answers) {
    if (answers == null) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(line("answers", row("relative error", AnswerTable.HEADINGS)));
    for (Figures.Answer answer : answers.entries()) {
      Deviation errors = answer.deviation();
      List<String> cells =
          errors == null ? List.of("  " + answer.note()) : AnswerTable.cells(errors);
      text.append(line("", row(answer.kind().title(), cells)));
    }
    return text + line(answers.strongComponents());
  }

  private static String row(String name, List<String> cells) {
    StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "%-23s", name));
    cells.forEach(cell -> row.append(String.format(Locale.ROOT, " %9s", cell)));
    return row.toString().stripTrailing();
  }

  static String shrinkage(Figures.Size input, long arcsOut) {
    return line(
        "arcs",
        String.format(
            Locale.ROOT,
            "%,d in, %,d out (%s), on %,d vertices",
            input.arcs(),
            arcsOut,
            percent(arcsOut, input.arcs()),
            input.vertices()));
  }
}
