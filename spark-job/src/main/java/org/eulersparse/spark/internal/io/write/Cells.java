package org.eulersparse.spark.internal.io.write;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;

/** A batch of result rows: one or two columns of ids, then a value. */
public record Cells(List<Ids> ids, double[] values) implements Serializable {
  /** The columns of arcs. */
  public static Cells of(Rows rows) {
    return new Cells(List.of(rows.src(), rows.dst()), rows.value());
  }

  /** The columns of vertex values. */
  public static Cells of(VertexValues rows) {
    return new Cells(List.of(rows.id()), rows.value());
  }

  int size() {
    return values.length;
  }

  boolean allNumbers() {
    return ids.stream().allMatch(Ids::allNumbers);
  }
}
