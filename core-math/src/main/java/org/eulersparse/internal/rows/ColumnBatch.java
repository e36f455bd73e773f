package org.eulersparse.internal.rows;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A batch of the rows that any job returns: columns of ids, and then columns of numbers. */
public interface ColumnBatch extends Serializable {
  List<Ids> ids();

  /** At least one column. */
  List<double[]> numbers();

  /** If the rows are arcs, vertices that no arc in any batch uses. */
  default Ids vertices() {
    return Ids.NONE;
  }

  default int size() {
    return numbers().get(0).length;
  }

  /** Whether every id that is not missing is an integer. */
  default boolean allNumbers() {
    return ids().stream()
        .allMatch(
            ids ->
                ids.allNumbers()
                    || IntStream.range(0, size())
                        .allMatch(row -> ids.isNumber(row) || ids.isMissing(row)));
  }

  default boolean anyMissing() {
    return ids().stream()
        .anyMatch(ids -> !ids.allNumbers() && IntStream.range(0, size()).anyMatch(ids::isMissing));
  }

  /** A batch of any shape. */
  record Of(List<Ids> ids, List<double[]> numbers) implements ColumnBatch {}
}
