package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eulersparse.testing.Arc;

/**
 * Dense answers by the elimination of Grassmann, Taksar and Heyman, which never subtracts. Vertices
 * go in the order of their ids.
 */
final class Gth {
  private final int size;
  private final double[][] weight;
  private final boolean rates;

  Gth(List<Arc> arcs, int size, boolean rates) {
    this.size = size;
    this.rates = rates;
    weight = new double[size][size];
    for (Arc arc : arcs) {
      weight[Integer.parseInt(arc.src())][Integer.parseInt(arc.dst())] += arc.weight();
    }
  }

  /** The closed class of each vertex as its set of members, or an empty set. */
  BitSet[] classes() {
    BitSet[] reach = reach(new BitSet());
    BitSet[] classes = new BitSet[size];
    Arrays.setAll(
        classes, u -> reach[u].stream().allMatch(v -> reach[v].get(u)) ? reach[u] : new BitSet());
    return classes;
  }

  double[] stationary() {
    double[] shares = new double[size];
    for (BitSet members : new HashSet<>(Arrays.asList(classes()))) {
      int[] at = members.stream().toArray();
      double[][] w = among(at);
      double[] pivots = eliminate(w, new double[at.length], new double[at.length]);
      double[] x = new double[at.length];
      double total = 0;
      for (int k = 0; k < at.length; k++) {
        x[k] = k == 0 ? 1 : 0;
        for (int i = 0; i < k; i++) {
          x[k] += x[i] * w[i][k] / pivots[k];
        }
        total += x[k] * stay(at[k]);
      }
      for (int k = 0; k < at.length; k++) {
        shares[at[k]] = x[k] * stay(at[k]) / total;
      }
    }
    return shares;
  }

  double[] hitting(BitSet targets) {
    return hitting(targets, u -> 1);
  }

  /** The costs among the walks that arrive, on the chain whose arcs are weighted by that chance. */
  double[] givenArrival(BitSet targets, BitSet avoided, IntToDoubleFunction cost) {
    BitSet stops = (BitSet) targets.clone();
    stops.or(avoided);
    double[] chance = absorption(stops, targets);
    Gth doob = new Gth(List.of(), size, true);
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size && chance[u] > 0; v++) {
        doob.weight[u][v] = weight[u][v] * chance[v] / chance[u];
      }
    }
    return doob.hitting(targets, u -> stay(u) * cost.applyAsDouble(u));
  }

  double[] hitting(BitSet targets, IntToDoubleFunction cost) {
    BitSet[] reach = reach(targets);
    IntPredicate sure = u -> reach[u].stream().allMatch(v -> reach[v].intersects(targets));
    double[] times =
        expected(u -> sure.test(u) && !targets.get(u), u -> stay(u) * cost.applyAsDouble(u));
    Arrays.setAll(times, u -> sure.test(u) ? times[u] : Double.POSITIVE_INFINITY);
    return times;
  }

  /** The time at one vertex, from each start, before a target or a closed class without one. */
  double[] visits(int vertex, BitSet targets) {
    BitSet[] classes = classes();
    return expected(
        u -> !targets.get(u) && (classes[u].isEmpty() || classes[u].intersects(targets)),
        u -> u == vertex ? stay(u) : 0);
  }

  /** The chance that the first of the targets reached is one of the wanted. */
  double[] absorption(BitSet targets, BitSet wanted) {
    BitSet[] reach = reach(targets);
    double[] chances =
        expected(
            u -> reach[u].intersects(targets) && !targets.get(u),
            u -> wanted.stream().mapToDouble(v -> weight[u][v]).sum());
    wanted.stream().forEach(v -> chances[v] = 1);
    return chances;
  }

  /** {@code (D - W) x}, or the transposed product. */
  double[] times(double[] x, boolean transpose) {
    double[] b = new double[size];
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size; v++) {
        if (u != v) {
          b[u] +=
              transpose ? weight[u][v] * x[u] - weight[v][u] * x[v] : weight[u][v] * (x[u] - x[v]);
        }
      }
    }
    return b;
  }

  private double stay(int u) {
    double out = Arrays.stream(weight[u]).sum();
    return rates || out == 0 ? 1 : out;
  }

  /** Solves {@code (D - W) x = b} on the active vertices, with zero at the others. */
  private double[] expected(IntPredicate active, IntToDoubleFunction right) {
    int[] at = IntStream.range(0, size).filter(active).toArray();
    int[] others = IntStream.range(0, size).filter(active.negate()).toArray();
    double[][] w = among(at);
    double[] b = Arrays.stream(at).mapToDouble(right).toArray();
    double[] leak =
        Arrays.stream(at)
            .mapToDouble(u -> Arrays.stream(others).mapToDouble(v -> weight[u][v]).sum())
            .toArray();
    double[] pivots = eliminate(w, leak, b);
    double[] x = new double[size];
    for (int k = 0; k < at.length; k++) {
      x[at[k]] = b[k] / pivots[k];
      for (int j = 0; j < k; j++) {
        x[at[k]] += w[k][j] / pivots[k] * x[at[j]];
      }
    }
    return x;
  }

  private static double[] eliminate(double[][] w, double[] leak, double[] b) {
    double[] pivots = new double[w.length];
    for (int k = w.length - 1; k >= 0; k--) {
      pivots[k] = leak[k] + Arrays.stream(w[k], 0, k).sum();
      for (int i = 0; i < k; i++) {
        double share = w[i][k] / pivots[k];
        leak[i] += share * leak[k];
        b[i] += share * b[k];
        for (int j = 0; j < k && share > 0; j++) {
          w[i][j] += share * w[k][j];
        }
      }
    }
    return pivots;
  }

  private double[][] among(int[] at) {
    return Arrays.stream(at)
        .mapToObj(u -> Arrays.stream(at).mapToDouble(v -> weight[u][v]).toArray())
        .toArray(double[][]::new);
  }

  /** What each vertex reaches, itself included, if walks stop at some vertices. */
  private BitSet[] reach(BitSet stops) {
    BitSet[] reach = new BitSet[size];
    for (int u = 0; u < size; u++) {
      reach[u] = new BitSet();
      for (int v = 0; v < size; v++) {
        reach[u].set(v, u == v || (weight[u][v] > 0 && !stops.get(u)));
      }
    }
    for (int via = 0; via < size; via++) {
      for (BitSet from : reach) {
        if (from.get(via)) {
          from.or(reach[via]);
        }
      }
    }
    return reach;
  }
}
