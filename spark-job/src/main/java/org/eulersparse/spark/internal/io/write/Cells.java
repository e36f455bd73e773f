package org.eulersparse.spark.internal.io.write;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;

/**
 * A batch of result rows: some columns of ids, then a value.
 *
 * @param isolated if the rows are arcs, vertices that no arc in any batch uses
 */
public record Cells(List<Ids> ids, double[] values, Ids isolated) implements Serializable {
  public Cells(List<Ids> ids, double[] values) {
    this(ids, values, Ids.NONE);
  }

  /** The columns of arcs. */
  public static Cells of(Rows rows) {
    return new Cells(List.of(rows.src(), rows.dst()), rows.value(), rows.vertices());
  }

  /** The columns of vertex values. */
  public static Cells of(VertexValues rows) {
    return new Cells(List.of(rows.id()), rows.value());
  }

  /** What to tell the user of a format that has no place for so many isolated vertices. */
  public static Optional<String> isolatedWarning(long isolated) {
    return isolated == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "a list of arcs has no place for the vertices without any (%,d), which count in PageRank."
                    + " A .mtx file or a Parquet folder keeps them.",
                isolated));
  }

  int size() {
    return values.length;
  }

  boolean allNumbers() {
    return ids.stream()
        .allMatch(
            column ->
                column.allNumbers()
                    || IntStream.range(0, size())
                        .allMatch(row -> column.isNumber(row) || column.isMissing(row)));
  }

  boolean anyMissing() {
    return ids.stream()
        .anyMatch(
            column ->
                !column.allNumbers() && IntStream.range(0, size()).anyMatch(column::isMissing));
  }
}
