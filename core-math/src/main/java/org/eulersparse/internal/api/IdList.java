package org.eulersparse.internal.api;

import java.util.List;
import java.util.function.IntFunction;
import org.eulersparse.internal.rows.Ids;

/**
 * The rows that go with a question, such as targets or pairs. They are held on the driver.
 *
 * @param name what a message calls the whole list
 * @param columns one or two columns of equal length
 * @param values a number for each row, or none at all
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

  public int size() {
    return columns.get(0).size();
  }
}
