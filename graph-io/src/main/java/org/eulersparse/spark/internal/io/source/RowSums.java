package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * The sums of the positive and of the negative weights that leave one vertex.
 *
 * @param negative at most 0
 */
record RowSums(String id, double positive, double negative) implements Serializable {
  /** How far a vertex's sums are from what they should be. */
  @FunctionalInterface
  interface RowGap extends ToDoubleFunction<RowSums>, Serializable {}

  /**
   * The sums that deviate most, among the vertices that have arcs. It takes one shuffle.
   *
   * @param undirected whether a row also leaves its target
   */
  static Optional<RowSums> worst(
      Batches<Rows> rows, Engine engine, boolean undirected, RowGap deviation) {
    long size = rows.collect((i, batch) -> batch.size()).stream().mapToLong(n -> n).sum();
    int homes = (int) (1 + size / Rows.BATCH);
    return rows
        .<Rows, List<RowSums>>exchange(
            engine,
            homes,
            (i, batch, shuffle) -> scatter(batch, undirected, homes, shuffle),
            (i, parts) -> sums(parts).stream().max(order(deviation)).stream().toList())
        .collect((i, worst) -> worst)
        .stream()
        .flatMap(List::stream)
        .max(order(deviation));
  }

  private static Comparator<RowSums> order(RowGap deviation) {
    return Comparator.comparingDouble(deviation)
        .thenComparing(RowSums::id, Comparator.reverseOrder());
  }

  private static void scatter(
      Rows batch, boolean undirected, int homes, Task.ShuffleWriter<Rows> shuffle) {
    Map<Integer, Rows.Builder> parts = new HashMap<>();
    for (int row = 0; row < batch.size(); row++) {
      add(parts, homes, batch.src(), row, batch.value()[row]);
      if (undirected && batch.src().compare(row, batch.dst(), row) != 0) {
        add(parts, homes, batch.dst(), row, batch.value()[row]);
      }
    }
    parts.forEach((home, part) -> shuffle.send(home, part.build()));
  }

  /** Adds a row of a source and a weight. Its target is left out. */
  private static void add(
      Map<Integer, Rows.Builder> parts, int homes, Ids ids, int row, double weight) {
    if (weight != 0) {
      Rows.Builder part =
          parts.computeIfAbsent(Math.floorMod(ids.hash(row), homes), home -> new Rows.Builder());
      part.src().add(ids, row);
      part.endRow(weight);
    }
  }

  private static List<RowSums> sums(List<Rows> parts) {
    Map<String, double[]> sums = new HashMap<>();
    for (Rows part : parts) {
      for (int row = 0; row < part.size(); row++) {
        double weight = part.value()[row];
        sums.computeIfAbsent(part.src().text(row), id -> new double[2])[weight > 0 ? 0 : 1] +=
            weight;
      }
    }
    return sums.entrySet().stream()
        .map(sum -> new RowSums(sum.getKey(), sum.getValue()[0], sum.getValue()[1]))
        .toList();
  }
}
