package org.eulersparse.spark.internal.python;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * A graph from Python: a list of vertex ids, and arcs as positions in that list. The ids themselves
 * are indexed, so that the result is the one that a file with the same arcs gives.
 *
 * @param weight already checked by the caller
 * @param declared how many ids, from the first on, are vertices even without arcs
 */
public record ArrayGraph(Ids ids, int[] src, int[] dst, double[] weight, int declared) {
  public static Ids numbers(long[] numbers) {
    return Ids.of(numbers);
  }

  public static Ids texts(String[] texts) {
    return Ids.of(List.of(texts));
  }

  public static IdList list(String name, double[] values, Ids[] columns) {
    return IdList.of(name, values, columns);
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
}
