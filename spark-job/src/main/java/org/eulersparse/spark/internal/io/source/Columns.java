package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold an arc, counted from 0.
 *
 * @param weight {@link #NONE} if every row weighs 1
 * @param description the choice in words
 * @param warnings what the choice leaves in doubt
 */
public record Columns(int src, int dst, int weight, String description, List<String> warnings)
    implements Serializable {
  /** No column. */
  public static final int NONE = -1;

  private static final int NAMES_SHOWN = 30;

  public boolean weighted() {
    return weight != NONE;
  }

  /** Whether an option gives a column by name, and so implies a header. */
  public static boolean isName(@Nullable String option) {
    return option != null && !option.matches("[0-9]{1,9}") && !option.equalsIgnoreCase("none");
  }

  /** Chooses among columns without names: by default the first two, and the third as weight. */
  public static Columns unnamed(int width, ReadOptions options) {
    List<String> names = Collections.nCopies(width, "");
    int src = options.srcCol() == null ? 0 : given("--src-col", options.srcCol(), names);
    int dst = options.dstCol() == null ? 1 : given("--dst-col", options.dstCol(), names);
    List<String> warnings = new ArrayList<>();
    int weight = NONE;
    if (options.weightCol() != null) {
      weight = givenWeight(options.weightCol(), names);
    } else if (width > 2 && Math.max(src, dst) == 1) {
      weight = 2;
    } else if (width > 2) {
      warnings.add("Every row counts as 1. If a column holds weights, give it with --weight-col.");
    }
    return of(src, dst, weight, names, warnings);
  }

  /**
   * Chooses among named columns.
   *
   * @param numeric whether a column holds numbers
   * @param ordered whether two columns of unknown names may be taken in their order
   */
  public static Columns named(
      List<String> names, IntPredicate numeric, boolean ordered, ReadOptions options) {
    int src = options.srcCol() == null ? NONE : given("--src-col", options.srcCol(), names);
    int dst = options.dstCol() == null ? NONE : given("--dst-col", options.dstCol(), names);
    int weight =
        options.weightCol() == null
            ? usual(ColumnNames.WEIGHT, "--weight-col", names, List.of(src, dst))
            : givenWeight(options.weightCol(), names);
    src = src != NONE ? src : usual(ColumnNames.SOURCE, "--src-col", names, List.of(dst, weight));
    dst = dst != NONE ? dst : usual(ColumnNames.TARGET, "--dst-col", names, List.of(src, weight));
    if (src == NONE || dst == NONE) {
      List<Integer> rest = others(names, List.of(weight));
      if (!ordered || rest.size() != 2 || rest.get(0) == dst || rest.get(1) == src) {
        throw new BadInputException(
            "it is not clear which columns hold the source and the target."
                + listed(names)
                + " Choose with --src-col and --dst-col.");
      }
      src = rest.get(0);
      dst = rest.get(1);
    }
    List<String> warnings = new ArrayList<>();
    if (weight == NONE && options.weightCol() == null) {
      List<String> unused =
          others(names, List.of(src, dst)).stream().filter(numeric::test).map(names::get).toList();
      if (!unused.isEmpty()) {
        warnings.add(
            "No column has a usual name for weights, so every row counts as 1. To weigh rows by "
                + (unused.size() > 1 ? "one of " : "")
                + shown(unused, 5)
                + ", give it with --weight-col; --weight-col none confirms.");
      }
    }
    return of(src, dst, weight, names, warnings);
  }

  private static Columns of(
      int src, int dst, int weight, List<String> names, List<String> warnings) {
    String description =
        "source "
            + label(src, names)
            + ", target "
            + label(dst, names)
            + (weight == NONE ? ", weight 1 for each row" : ", weight " + label(weight, names));
    if (src == dst || src == weight || dst == weight) {
      throw new BadInputException(
          "one column has two roles ("
              + description
              + "). Choose with --src-col, --dst-col and --weight-col.");
    }
    return new Columns(src, dst, weight, description, List.copyOf(warnings));
  }

  private static List<Integer> others(List<String> names, List<Integer> taken) {
    return IntStream.range(0, names.size())
        .filter(i -> !taken.contains(i) && !names.get(i).isEmpty())
        .boxed()
        .toList();
  }

  private static int usual(ColumnNames role, String flag, List<String> names, List<Integer> taken) {
    List<Integer> found = role.in(names).stream().filter(i -> !taken.contains(i)).toList();
    List<Integer> best =
        found.stream().filter(i -> ColumnNames.plain(names.get(i)).equals("weight")).toList();
    if (found.size() > 1 && best.size() != 1) {
      throw new BadInputException(
          "each of the columns "
              + shown(found.stream().map(names::get).toList(), NAMES_SHOWN)
              + " could be the "
              + role.name().toLowerCase(Locale.ROOT)
              + ". Choose with "
              + flag
              + ".");
    }
    return found.isEmpty() ? NONE : best.isEmpty() ? found.get(0) : best.get(0);
  }

  private static int givenWeight(String option, List<String> names) {
    return option.equalsIgnoreCase("none") ? NONE : given("--weight-col", option, names);
  }

  private static int given(String flag, String option, List<String> names) {
    int position = option.matches("[0-9]{1,9}") ? Integer.parseInt(option) : 0;
    if (position >= 1 && position <= names.size()) {
      return position - 1;
    }
    boolean exact = names.contains(option);
    int[] found =
        IntStream.range(0, names.size())
            .filter(
                i -> exact ? names.get(i).equals(option) : names.get(i).equalsIgnoreCase(option))
            .toArray();
    if (found.length != 1) {
      throw new BadInputException(
          flag
              + " "
              + Values.show(option)
              + (found.length == 0 ? " is no column." : " fits several columns; give a position.")
              + listed(names));
    }
    return found[0];
  }

  private static String label(int column, List<String> names) {
    return names.get(column).isEmpty() ? "column " + (column + 1) : Values.show(names.get(column));
  }

  private static String listed(List<String> names) {
    return names.stream().allMatch(String::isEmpty)
        ? " There are " + names.size() + " columns without names, counted from 1."
        : " The columns are " + shown(names, NAMES_SHOWN) + ".";
  }

  private static String shown(List<String> names, int most) {
    return names.stream().limit(most).map(Values::show).collect(Collectors.joining(", "))
        + (names.size() > most ? ", ..." : "");
  }
}
