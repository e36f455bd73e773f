package org.eulersparse.spark.internal.io.delimited;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.WeightSyntax;

/** The sampled cells in the columns {@code from} up to {@code to}, taken as numbers. */
record NumberGrid(Sample sample, int from, int to) {
  private static final Pattern MISSING = Pattern.compile("(?i)|na|nan|n/a|null|none|<na>|-|\\.");

  /** A few damaged cells must not hide that a table is a matrix. */
  private static final int CELLS_PER_DAMAGED = 10;

  private static final int MOST_CELLS = 20_000;
  private static final double ROUNDING = 1e-3;

  /** Whether a cell says that there is no value. */
  static boolean isMissing(String cell) {
    return cell.length() < 5 && MISSING.matcher(cell).matches();
  }

  static boolean isValue(String cell) {
    return WeightSyntax.isNumber(cell) || isMissing(cell);
  }

  /** Some of the cells, row by row. */
  List<String> cells() {
    return sample.rows().stream()
        .filter(row -> row.cells().size() > from)
        .flatMap(row -> row.cells().subList(from, Math.min(to, row.cells().size())).stream())
        .limit(MOST_CELLS)
        .toList();
  }

  boolean holdsValues() {
    List<String> cells = cells();
    long damaged = cells.stream().filter(cell -> !isValue(cell)).count();
    return damaged <= (cells.size() + 1) / CELLS_PER_DAMAGED
        && cells.stream().anyMatch(WeightSyntax::isNumber);
  }

  /**
   * Whether the rows would make a likely edge list: with a column of times, or with different pairs
   * that have weights and could be connected.
   */
  boolean looksLikeArcs() {
    List<List<String>> pairs =
        sample.rows().stream().map(row -> List.of(row.cell(from), row.cell(from + 1))).toList();
    if (hasFractionalIds() && rows().allMatch(row -> at(row, 0) <= 1 && at(row, 1) <= 1)) {
      return false;
    }
    return hasTimes()
        || (new HashSet<>(pairs).size() == pairs.size()
            && pairs.stream().flatMap(List::stream).distinct().count() <= pairs.size() + 1
            && (to - from < 3 || rows().allMatch(row -> at(row, 2) != 0)));
  }

  /** Whether a later column is over 1,000 times the first two in every row, as timestamps are. */
  boolean hasTimes() {
    return IntStream.range(2, to - from)
        .anyMatch(c -> rows().allMatch(row -> at(row, c) > 1000 * (1 + at(row, 0) + at(row, 1))));
  }

  boolean hasFractionalIds() {
    return rows().anyMatch(row -> at(row, 0) % 1 != 0 || at(row, 1) % 1 != 0);
  }

  boolean hasZeroDiagonal() {
    return rows().allMatch(row -> at(row, row) == 0);
  }

  boolean isZeroOrOne() {
    return cells().stream().mapToDouble(NumberGrid::value).allMatch(x -> x == 0 || x == 1);
  }

  boolean isSymmetric() {
    return rows().allMatch(row -> IntStream.range(0, row).allMatch(c -> at(row, c) == at(c, row)));
  }

  /** Whether the last column is the sum of the others in every row, and not just zero. */
  boolean endsInTotals() {
    int last = to - from - 1;
    return rows().anyMatch(row -> at(row, last) > 0)
        && rows()
            .allMatch(
                row ->
                    Math.abs(
                            IntStream.range(0, last).mapToDouble(c -> at(row, c)).sum()
                                - at(row, last))
                        <= ROUNDING * at(row, last));
  }

  private IntStream rows() {
    return IntStream.range(0, sample.rows().size());
  }

  private double at(int row, int column) {
    return value(sample.rows().get(row).cell(from + column));
  }

  /** A cell's value near enough to tell a layout by, or 0. */
  private static double value(String cell) {
    if (!WeightSyntax.isNumber(cell)) {
      return 0;
    }
    String digits =
        cell.matches("[1-9][0-9]{0,2}([,.][0-9]{3})+") ? cell.replaceAll("[,.]", "") : cell;
    try {
      return WeightSyntax.PLAIN.signed(digits.replace(',', '.'));
    } catch (BadInputException grouped) {
      return 0;
    }
  }
}
