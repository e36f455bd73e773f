package org.eulersparse.internal.rows;

import java.util.List;

/** A batch of rows {@code (id, value)}. */
public record VertexValues(Ids id, double[] value) implements ColumnBatch {
  @Override
  public List<Ids> ids() {
    return List.of(id);
  }

  @Override
  public List<double[]> numbers() {
    return List.of(value);
  }
}
