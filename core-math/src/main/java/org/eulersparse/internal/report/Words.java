package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;

/** How choices and the lines of a summary are spelled for the user, whatever the locale. */
public final class Words {
  private Words() {}

  /** The name of a choice. */
  public static String of(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  /** The choice of this name, in any case. */
  public static <E extends Enum<E>> E parse(Class<E> type, String name) {
    List<E> choices = List.of(type.getEnumConstants());
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(name)) {
        return choice;
      }
    }
    String names = choices.stream().map(Words::of).collect(Collectors.joining(", "));
    throw new BadInputException("'" + name + "' is not one of " + names + ".");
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
