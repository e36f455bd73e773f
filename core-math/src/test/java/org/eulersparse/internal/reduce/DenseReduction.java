package org.eulersparse.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.testing.Arc;

/** The formulas of a reduction, by textbook elimination of a dense matrix on the ids 0 to n - 1. */
final class DenseReduction {
  private DenseReduction() {}

  static double[][] matrix(List<Arc> arcs) {
    int n = 1 + Arrays.stream(ids(arcs)).max().orElse(0);
    double[][] matrix = new double[n][n];
    for (Arc arc : arcs) {
      matrix[Integer.parseInt(arc.src())][Integer.parseInt(arc.dst())] += arc.weight();
    }
    return matrix;
  }

  /** Each vertex is joined to those nearby, with random weights, so borders are small. */
  static List<Arc> ring(int vertices, int reach) {
    SplittableRandom random = new SplittableRandom(1);
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < vertices; u++) {
      for (int step = -reach; step <= reach; step++) {
        arcs.add(Arc.of(u, Math.floorMod(u + step, vertices), 1 + random.nextDouble()));
      }
    }
    return arcs;
  }

  static int[] ids(List<Arc> arcs) {
    return arcs.stream()
        .flatMap(arc -> arc.pair().stream())
        .mapToInt(Integer::parseInt)
        .distinct()
        .sorted()
        .toArray();
  }

  /** About a share of the ids, and at least one. */
  static int[] some(List<Arc> arcs, double share, long seed) {
    int[] ids = ids(arcs);
    SplittableRandom random = new SplittableRandom(seed);
    return Arrays.stream(ids).filter(id -> random.nextDouble() < share || id == ids[0]).toArray();
  }

  static List<Arc> arcs(double[][] matrix, int[] ids) {
    return IntStream.range(0, ids.length * ids.length)
        .mapToObj(
            at ->
                Arc.of(
                    ids[at / ids.length],
                    ids[at % ids.length],
                    matrix[at / ids.length][at % ids.length]))
        .filter(arc -> arc.weight() > 0)
        .toList();
  }

  /** PageRank's walk among the given ids. */
  static double[][] google(double[][] weights, int[] ids, double damping) {
    double[][] steps = new double[weights.length][weights.length];
    for (int u : ids) {
      double out = sum(weights[u]);
      for (int v : ids) {
        steps[u][v] =
            out == 0
                ? 1.0 / ids.length
                : damping * weights[u][v] / out + (1 - damping) / ids.length;
      }
    }
    return steps;
  }

  /**
   * The Schur complement, and two more columns: the weight that is lost, and the out-weight times
   * the time until the next kept vertex.
   */
  static double[][] complement(double[][] weights, int[] kept, boolean rates) {
    int n = weights.length;
    double[][] rows = new double[n][];
    for (int u = 0; u < n; u++) {
      rows[u] = Arrays.copyOf(weights[u], n + 2);
      rows[u][n + 1] = rates ? 1 : sum(weights[u]);
    }
    for (int v = 0; v < n; v++) {
      if (Arrays.binarySearch(kept, v) < 0) {
        eliminate(rows, v);
      }
    }
    int[] columns = IntStream.concat(Arrays.stream(kept), IntStream.of(n, n + 1)).toArray();
    return Arrays.stream(kept)
        .mapToObj(u -> Arrays.stream(columns).mapToDouble(v -> rows[u][v]).toArray())
        .toArray(double[][]::new);
  }

  static double sum(double[] row) {
    return Arrays.stream(row).sum();
  }

  private static void eliminate(double[][] rows, int vertex) {
    int n = rows.length;
    double[] own = rows[vertex];
    rows[vertex] = new double[n + 2];
    own[vertex] = 0;
    // A walk that cannot leave the vertex is lost there.
    own[n] = sum(Arrays.copyOf(own, n + 1)) == 0 ? 1 : own[n];
    double pivot = sum(Arrays.copyOf(own, n + 1));
    for (double[] row : rows) {
      double sent = row[vertex];
      row[vertex] = 0;
      for (int v = 0; v < n + 2 && sent > 0; v++) {
        row[v] += sent * (own[v] / pivot);
      }
    }
  }
}
