package org.eulersparse.spark.internal.python;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.index.IdTable;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * A graph from Python: a list of vertex ids, and arcs as positions in that list. The ids themselves
 * are indexed, so that the result is the one that a file with the same arcs gives.
 */
public final class ArrayGraph {
  private final Ids ids;
  private final int[] src;
  private final int[] dst;
  private final double[] weight;
  private final int declared;

  /**
   * Takes over the arrays, whose weights the caller has checked.
   *
   * @param declared how many ids, from the first on, are vertices even without arcs
   */
  public ArrayGraph(Ids ids, int[] src, int[] dst, double[] weight, int declared) {
    this.ids = ids;
    this.src = src;
    this.dst = dst;
    this.weight = weight;
    this.declared = declared;
  }

  public static Ids numbers(long[] numbers) {
    return Ids.of(numbers);
  }

  public static Ids texts(String[] texts) {
    Ids.Builder ids = new Ids.Builder();
    Arrays.stream(texts).forEach(ids::add);
    return ids.build();
  }

  Batches<Rows> load(Engine engine) {
    return engine.load(src.length / Rows.BATCH + 1, index -> List.of(batch(index)).iterator());
  }

  private Rows batch(int index) {
    int from = index * Rows.BATCH;
    int to = from + Math.min(Rows.BATCH, src.length - from);
    return new Rows(
        ids.select(Arrays.copyOfRange(src, from, to), 0),
        ids.select(Arrays.copyOfRange(dst, from, to), 0),
        Arrays.copyOfRange(weight, from, to),
        ids.select(IntStream.range(0, index == 0 ? declared : 0).toArray(), 0));
  }

  /** The ids at these positions of the list. */
  Ids at(int[] positions) {
    return ids.select(positions, 0);
  }

  /** The position in the list of each id, or -1 for a missing one, one column after the other. */
  int[] positions(List<Ids> columns) {
    IdTable table = new IdTable();
    table.number(ids);
    return columns.stream()
        .flatMapToInt(column -> Arrays.stream(table.number(column)))
        .map(position -> position < ids.size() ? position : -1)
        .toArray();
  }
}
