package org.eulersparse.internal.calibrate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.pivot.CycleGraph;
import org.jspecify.annotations.Nullable;

/**
 * Totals of some variables over the arcs of each tail, as an orthonormal basis under the
 * mobilities. The basis is orthogonal to each tail's plain sum too, so restoring the totals leaves
 * that alone.
 *
 * <p>A tail with a few arcs could not move at all under totals of its own. So consecutive tails
 * share theirs, in <em>pools</em> of some least size, as small strata are collapsed in a survey.
 */
final class SourceTotals {
  /** Earlier variables explain one that has less than this share of its square left in a pool. */
  private static final double DEPENDENT = 1e-6;

  /** The least arcs of a pool for each of its totals. Fitted. */
  private static final int ARCS_PER_TOTAL = 8;

  private final double[] mobility;
  private final double[][] basis;

  /** Where each run of arcs with one tail begins, and at last the number of arcs. */
  private final int[] starts;

  private final int[] poolOfRun;
  private final int pools;

  /** Runs Gram-Schmidt in all pools at once. It is fastest if each tail's arcs lie together. */
  SourceTotals(CycleGraph network, double[] mobility, double[][] variables) {
    int[] tail = network.tail();
    this.mobility = mobility;
    this.starts =
        IntStream.rangeClosed(0, tail.length)
            .filter(arc -> arc == 0 || arc == tail.length || tail[arc] != tail[arc - 1])
            .toArray();
    int[] tailOfRun = Primitives.select(tail, Arrays.copyOf(starts, starts.length - 1));
    int[] poolOfNode = pool(tail, network.nodes(), ARCS_PER_TOTAL * variables.length);
    this.poolOfRun = Primitives.select(poolOfNode, tailOfRun);
    this.pools = Arrays.stream(poolOfNode).max().orElse(0) + 1;
    this.basis = new double[variables.length][];
    double[] ones = new double[tail.length];
    Arrays.fill(ones, 1);
    double[] masses = dots(ones, mobility, ones, tailOfRun, network.nodes());
    for (int k = 0; k < basis.length; k++) {
      double[] vector = variables[k].clone();
      double[] before = dots(vector, mobility, vector, poolOfRun, pools);
      double[] means = dots(vector, mobility, ones, tailOfRun, network.nodes());
      Arrays.setAll(means, node -> masses[node] > 0 ? means[node] / masses[node] : 0);
      subtract(vector, means, tailOfRun, ones, null);
      for (int earlier = 0; earlier < k; earlier++) {
        subtract(
            vector,
            dots(vector, mobility, basis[earlier], poolOfRun, pools),
            poolOfRun,
            basis[earlier],
            null);
      }
      double[] after = dots(vector, mobility, vector, poolOfRun, pools);
      for (int run = 0; run < poolOfRun.length; run++) {
        int pool = poolOfRun[run];
        double scale = after[pool] > DEPENDENT * before[pool] ? 1 / Math.sqrt(after[pool]) : 0;
        for (int arc = starts[run]; arc < starts[run + 1]; arc++) {
          vector[arc] *= scale;
        }
      }
      basis[k] = vector;
    }
  }

  /**
   * Takes from a change the least that makes it keep the totals, once it sums to zero at each tail.
   * Returns the sum of what was taken, squared over mobility.
   */
  double restore(double[] change) {
    double taken = 0;
    for (double[] vector : basis) {
      double[] surplus = dots(change, null, vector, poolOfRun, pools);
      subtract(change, surplus, poolOfRun, vector, mobility);
      taken += Products.dot(surplus, surplus);
    }
    return taken;
  }

  /** The pool of each node. */
  private static int[] pool(int[] tail, int nodes, int leastArcs) {
    int[] arcs = new int[nodes];
    for (int node : tail) {
      arcs[node]++;
    }
    int[] pools = new int[nodes];
    for (int node = 0, open = 0, last = 0, held = 0; node < nodes; node++) {
      if (arcs[node] >= leastArcs) {
        pools[node] = ++last;
        continue;
      }
      if (held >= leastArcs) {
        open = ++last;
        held = 0;
      }
      pools[node] = open;
      held += arcs[node];
    }
    return pools;
  }

  /** For each group of runs, the sum over its arcs of a times b, and times any weights. */
  private double[] dots(
      double[] a, double @Nullable [] weights, double[] b, int[] groupOfRun, int groups) {
    double[] sums = new double[groups];
    for (int run = 0; run < groupOfRun.length; run++) {
      double sum = 0;
      for (int arc = starts[run]; arc < starts[run + 1]; arc++) {
        sum += weights == null ? a[arc] * b[arc] : weights[arc] * a[arc] * b[arc];
      }
      sums[groupOfRun[run]] += sum;
    }
    return sums;
  }

  /** Takes from each arc its group's multiple of a vector, times any weights. */
  private void subtract(
      double[] from,
      double[] multiples,
      int[] groupOfRun,
      double[] vector,
      double @Nullable [] weights) {
    for (int run = 0; run < groupOfRun.length; run++) {
      double multiple = multiples[groupOfRun[run]];
      for (int arc = starts[run]; arc < starts[run + 1]; arc++) {
        from[arc] -=
            weights == null ? multiple * vector[arc] : multiple * weights[arc] * vector[arc];
      }
    }
  }
}
