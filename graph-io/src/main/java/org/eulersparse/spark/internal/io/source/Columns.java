package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;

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

  /** The columns in use: source, target, and the weight if there is one. */
  public List<Integer> used() {
    return weighted() ? List.of(src, dst, weight) : List.of(src, dst);
  }

  public boolean weighted() {
    return weight != NONE;
  }

  /** Refuses options on columns, for an input that has none. */
  public static void refuseAny(String input, ReadOptions options) {
    if (options.choosesColumns()) {
      throw new BadInputException(
          input
              + " has no columns to choose from; of the column options, only --weight-col none applies.");
    }
  }

  /**
   * Chooses among {@code width} columns without names, which named ones may follow. By default the
   * source, the target and the weight are the first of them, as far as the options leave those
   * roles.
   */
  public static Columns positional(List<String> names, int width, ReadOptions options) {
    int src = options.srcCol() == null ? 0 : given("--src-col", options.srcCol(), names);
    int dst =
        options.dstCol() != null
            ? given("--dst-col", options.dstCol(), names)
            : src < width ? 1 : 0;
    int next = (src < width ? 1 : 0) + (dst < width ? 1 : 0);
    boolean leading = (src >= width || src < next) && (dst >= width || dst < next);
    List<String> warnings = new ArrayList<>();
    int weight = NONE;
    if (options.weightCol() != null) {
      weight = givenWeight(options.weightCol(), names);
    } else if (width > next && leading) {
      weight = next;
    } else if (width > next) {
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
            ? usual(ColumnNames.WEIGHT, "--weight-col", names, List.of(src, dst), options)
            : givenWeight(options.weightCol(), names);
    src =
        src != NONE
            ? src
            : usual(ColumnNames.SOURCE, "--src-col", names, List.of(dst, weight), options);
    dst =
        dst != NONE
            ? dst
            : usual(ColumnNames.TARGET, "--dst-col", names, List.of(src, weight), options);
    List<String> warnings = new ArrayList<>();
    if (src == NONE || dst == NONE) {
      List<Integer> ends = twoEnds(names, weight, ordered, warnings);
      if (ends.isEmpty() || ends.get(0) == dst || ends.get(1) == src) {
        // The user's choice of one end leaves the other of two columns for the other end.
        boolean chosen = options.choosesEnds() && !ends.isEmpty();
        if (!chosen) {
          throw new BadInputException(
              "it is not clear which columns hold the source and the target."
                  + listed(names)
                  + " Choose with --src-col and --dst-col.");
        }
        ends = List.of(ends.get(1), ends.get(0));
      }
      if (options.choosesEnds()) {
        warnings.clear();
      }
      src = ends.get(0);
      dst = ends.get(1);
    }
    if (weight == NONE && options.weightCol() == null) {
      warnIfNumbers(names, numeric, List.of(src, dst), warnings);
    }
    warnIfRates(names, weight, options, warnings);
    return of(src, dst, weight, names, warnings);
  }

  /** The weight among named values, or {@link #NONE}. */
  static int weightAmong(
      List<String> names, IntPredicate numeric, ReadOptions options, List<String> warnings) {
    String option = options.weightCol();
    if (option != null) {
      return givenWeight(option, names);
    }
    int weight = usual(ColumnNames.WEIGHT, "--weight-col", names, List.of(), options);
    if (weight == NONE) {
      warnIfNumbers(names, numeric, List.of(), warnings);
    }
    warnIfRates(names, weight, options, warnings);
    return weight;
  }

  private static void warnIfRates(
      List<String> names, int weight, ReadOptions options, List<String> warnings) {
    if (weight != NONE
        && options.weightCol() == null
        && options.countsSteps()
        && ColumnNames.isRate(names.get(weight))) {
      warnings.add(
          "The weights are called "
              + Values.show(names.get(weight))
              + ", but the walk moves in steps. For a continuous-time chain, give --rates; naming them with --weight-col confirms steps.");
    }
  }

  /**
   * The source and the target, if there are just two columns for them. The words in their names
   * come before their order.
   */
  private static List<Integer> twoEnds(
      List<String> names, int weight, boolean ordered, List<String> warnings) {
    List<Integer> rest = others(names, List.of(weight));
    if (rest.size() != 2) {
      return List.of();
    }
    String first = names.get(rest.get(0));
    String second = names.get(rest.get(1));
    int firstSays = ColumnNames.direction(first);
    int secondSays = ColumnNames.direction(second);
    boolean clear = firstSays == -secondSays && ColumnNames.namesAnEnd(first);
    boolean reversed =
        firstSays < secondSays
            && (firstSays * secondSays < 0 || secondSays - firstSays == ColumnNames.CLEAR);
    if (!ordered && !clear) {
      return List.of();
    }
    if (firstSays < secondSays && !clear) {
      warnings.add(
          "Arcs were read from "
              + Values.show(reversed ? second : first)
              + " to "
              + Values.show(reversed ? first : second)
              + (reversed
                  ? ", as the names suggest, against the order of the columns."
                  : ", in the order of the columns, though a name suggests the reverse.")
              + " --src-col and --dst-col settle the direction.");
    }
    return reversed ? List.of(rest.get(1), rest.get(0)) : rest;
  }

  private static void warnIfNumbers(
      List<String> names, IntPredicate numeric, List<Integer> ends, List<String> warnings) {
    List<String> unused =
        others(names, ends).stream().filter(numeric::test).map(names::get).toList();
    if (!unused.isEmpty()) {
      warnings.add(
          "No column has a usual name for weights, so every row counts as 1. To weigh rows by "
              + (unused.size() > 1 ? "one of " : "")
              + shown(unused, 5)
              + ", give it with --weight-col; --weight-col none confirms.");
    }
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
        .filter(i -> !taken.contains(i) && !ColumnNames.isRowIndex(names.get(i)))
        .boxed()
        .toList();
  }

  private static int usual(
      ColumnNames role, String flag, List<String> names, List<Integer> taken, ReadOptions options) {
    List<Integer> found = role.in(names).stream().filter(i -> !taken.contains(i)).toList();
    IntUnaryOperator rank = i -> ColumnNames.precedence(names.get(i), options.readsRates());
    int highest = found.stream().mapToInt(rank::applyAsInt).max().orElse(0);
    List<Integer> best = found.stream().filter(i -> rank.applyAsInt(i) == highest).toList();
    if (best.size() > 1) {
      throw new BadInputException(
          "each of the columns "
              + shown(found.stream().map(names::get).toList(), NAMES_SHOWN)
              + " could be the "
              + role.name().toLowerCase(Locale.ROOT)
              + ". Choose with "
              + flag
              + ".");
    }
    return best.isEmpty() ? NONE : best.get(0);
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
            .filter(i -> exact ? names.get(i).equals(option) : isCalled(names.get(i), option))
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

  /** Whether an option may mean this column. */
  public static boolean isCalled(String name, String option) {
    return name.equalsIgnoreCase(option) || ColumnNames.untyped(name).equalsIgnoreCase(option);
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
