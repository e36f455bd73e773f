package org.eulersparse.internal.api;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eulersparse.EdgeList;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.jspecify.annotations.Nullable;

/** The rows of a result, collected into this JVM. */
public record LocalTable(List<ColumnBatch> batches) {
  public static LocalTable of(@Nullable Shards<? extends ColumnBatch> rows) {
    return new LocalTable(
        rows == null ? List.of() : rows.<ColumnBatch>collect((index, batch) -> batch));
  }

  /** A column of ids, batch by batch. */
  public List<Ids> ids(int column) {
    return batches.stream().map(batch -> batch.ids().get(column)).toList();
  }

  /** A column of ids that are all integers. */
  public long[] integers(int column) {
    long[] all = new long[Math.toIntExact(batches.stream().mapToLong(ColumnBatch::size).sum())];
    int next = 0;
    for (Ids ids : ids(column)) {
      for (int row = 0; row < ids.size(); row++) {
        all[next++] = ids.number(row);
      }
    }
    return all;
  }

  /** A column of numbers, counted from the first after the ids. */
  public double[] numbers(int column) {
    return Primitives.concat(batches.stream().map(batch -> batch.numbers().get(column)).toList());
  }

  EdgeList asEdges() {
    EdgeList edges = EdgeList.of(integers(0), integers(1), numbers(0));
    return !batches.isEmpty() && batches.get(0).numbers().size() > 1
        ? edges.withFactor(numbers(1))
        : edges;
  }

  /** The first number of each row, by its first id. */
  Map<Long, Double> byId() {
    long[] ids = integers(0);
    double[] numbers = numbers(0);
    Map<Long, Double> values = new TreeMap<>();
    for (int row = 0; row < ids.length; row++) {
      values.put(ids[row], numbers[row]);
    }
    return values;
  }
}
