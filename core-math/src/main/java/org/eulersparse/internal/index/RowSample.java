package org.eulersparse.internal.index;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * A sample of an input's arcs and vertices. Hashes of the ids choose it, so it does not depend on
 * the order or the batching of the rows.
 *
 * @param arcs each with the number of input rows that it stands for as its value; the declared
 *     vertices are the sampled ones
 * @param verticesPerId how many vertices each sampled one stands for
 */
record RowSample(Rows arcs, double verticesPerId) {
  /** With this many samples, the load of a part is known to about 6%. */
  private static final int PER_PART = 256;

  private static final int LEAST = 1 << 14;

  /** Samples the inputs. An undirected row is sampled both ways. */
  static RowSample of(List<Batches<Rows>> inputs, RowCensus census, int parts, boolean undirected) {
    double wanted = Math.max(LEAST, (double) PER_PART * parts);
    // Powers of two, so that the values add up exactly in any order.
    int arcStride = stride(census.rows() / wanted);
    int idStride = stride(2 * census.distinctIds() / wanted);
    List<Rows> samples =
        inputs.stream()
            .flatMap(
                input -> input.collect((i, rows) -> sample(rows, arcStride, idStride)).stream())
            .toList();
    Ids src = Ids.concat(samples.stream().map(Rows::src).toList());
    Ids dst = Ids.concat(samples.stream().map(Rows::dst).toList());
    double[] values = Primitives.concat(samples.stream().map(Rows::value).toList());
    IdTable vertices = new IdTable();
    samples.forEach(rows -> vertices.number(rows.vertices()));
    Rows arcs =
        undirected
            ? new Rows(
                Ids.concat(List.of(src, dst)),
                Ids.concat(List.of(dst, src)),
                Primitives.concat(List.of(values, values)))
            : new Rows(src, dst, values);
    return new RowSample(arcs.withVertices(vertices.ids()), idStride);
  }

  private static int stride(double ratio) {
    return Integer.highestOneBit((int) Math.max(1, ratio));
  }

  private static Rows sample(Rows rows, int arcStride, int idStride) {
    Map<Long, Integer> firstRows = new HashMap<>();
    Map<Integer, Double> counts = new TreeMap<>();
    Ids.Builder ids = new Ids.Builder();
    for (int row = 0; row < rows.size(); row++) {
      if (rows.value()[row] > 0) {
        long from = rows.src().hash(row);
        long to = rows.dst().hash(row);
        long pair = Hashing.mix(from, to);
        if (Hashing.below(pair, arcStride) == 0) {
          firstRows.putIfAbsent(pair, row);
          counts.merge(firstRows.get(pair), (double) arcStride, Double::sum);
        }
        if (Hashing.below(from, idStride) == 0) {
          ids.add(rows.src(), row);
        }
        if (Hashing.below(to, idStride) == 0) {
          ids.add(rows.dst(), row);
        }
      }
    }
    for (int row = 0; row < rows.vertices().size(); row++) {
      if (Hashing.below(rows.vertices().hash(row), idStride) == 0) {
        ids.add(rows.vertices(), row);
      }
    }
    IdTable distinct = new IdTable();
    distinct.number(ids.build());
    int[] chosen = counts.keySet().stream().mapToInt(row -> row).toArray();
    return new Rows(
        rows.src().select(chosen, 0),
        rows.dst().select(chosen, 0),
        counts.values().stream().mapToDouble(count -> count).toArray(),
        distinct.ids());
  }
}
