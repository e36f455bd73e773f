package org.eulersparse.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.index.IdTable;
import org.eulersparse.internal.rows.Ids;

/**
 * The rows that go with a question, such as targets or pairs. They are held on the driver.
 *
 * @param name what a message calls the whole list
 * @param columns one or two columns of equal length
 * @param values a number for each row, or none at all; for {@code solve}, any number of such
 *     columns in turn
 * @param place what a message calls a row
 */
public record IdList(String name, List<Ids> columns, double[] values, IntFunction<String> place) {
  /** A list that was passed as an argument of this name. */
  public static IdList of(String name, double[] values, Ids... columns) {
    return new IdList(name, List.of(columns), values, row -> name);
  }

  /** The same, without values. */
  public static IdList of(String name, Ids... columns) {
    return of(name, new double[0], columns);
  }

  /** The same, for numbers by id. */
  static IdList of(String name, Map<Long, Double> values) {
    return of(
        name,
        values.values().stream().mapToDouble(value -> value).toArray(),
        Ids.of(values.keySet().stream().mapToLong(id -> id).toArray()));
  }

  public int size() {
    return columns.get(0).size();
  }

  /** The error for a problem with one id, which has a role such as "target". */
  BadInputException refusal(int column, int row, String role, String problem) {
    String id = Ids.shown(columns.get(column).text(row));
    return new BadInputException(
        place.apply(row) + ": the " + role + " " + id + " " + problem + ".");
  }

  /**
   * The ids alone, without the rows that repeat an earlier one. If an id comes with two different
   * groups, the list ends at that row.
   */
  IdList asSet() {
    int[] numbers = new IdTable().number(columns.get(0));
    int[] firstRows = new int[Arrays.stream(numbers).max().orElse(-1) + 1];
    Ids groups = columns.get(columns.size() - 1);
    IntStream.Builder kept = IntStream.builder();
    int distinct = 0;
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] == distinct) {
        firstRows[distinct++] = row;
        kept.add(row);
      } else if (groups.compare(row, groups, firstRows[numbers[row]]) != 0) {
        kept.add(row);
        break;
      }
    }
    int[] rows = kept.build().toArray();
    return new IdList(
        name,
        columns.stream().map(column -> column.select(rows, 0)).toList(),
        new double[0],
        row -> place.apply(rows[row]));
  }
}
