package org.eulersparse.internal.calibrate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.eulersparse.internal.engine.UnionFind;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.pivot.CycleGraph;
import org.jspecify.annotations.Nullable;

/**
 * Turns a wished change of weights into the nearest one that keeps chosen totals, as calibration
 * does in survey sampling. Distance is the sum of squares over mobility. Each node's weight is kept
 * exactly, so weight moves only around cycles. The {@link SourceTotals} of weight times any given
 * variable are kept to the tolerance of the relaxations.
 *
 * <p>Gauss-Seidel relaxations spread each node's surplus over its arcs by their mobility. What
 * little is left is sent along a most mobile spanning forest, which makes the change an exact sum
 * of that forest's cycles. If this overloads a forest arc, the network is cut there and the parts
 * are balanced apart.
 */
public final class Calibration {
  private static final int MOST_RELAXATIONS = 24;

  /** Relaxations stop when the surpluses are this part of what random changes would leave. */
  private static final double TOLERANCE = 0.01;

  private static final int ATTEMPTS = 4;

  /** How far past its bounds the forest may take an arc. */
  private static final double SLACK = 1.3;

  private final CycleGraph network;
  private final int[] tail;
  private final int[] head;
  private final double[] change;
  private final double[] mobility;
  private final double[][] variables;
  private SourceTotals totals;

  /**
   * Works in place on the change and the mobilities. No node of the network is both a tail and a
   * head.
   *
   * @param variables each with a value for every arc
   */
  public Calibration(
      CycleGraph network, double[] change, double[] mobility, double[]... variables) {
    this.network = network;
    this.tail = network.tail();
    this.head = network.head();
    this.change = change;
    this.mobility = mobility;
    this.variables = variables;
    this.totals = new SourceTotals(network, mobility, variables);
  }

  /**
   * Takes each head's mean from the values of its arcs, in place. Heads keep their weight, so the
   * total over all tails means what it did. But relaxing the heads then hardly moves it, where a
   * variable that depends much on the head would leak a little in each change.
   */
  public static void centreAtHeads(CycleGraph network, double[] mobility, double[] variable) {
    int[] head = network.head();
    double[] sums = new double[network.nodes()];
    double[] masses = new double[network.nodes()];
    for (int arc = 0; arc < head.length; arc++) {
      sums[head[arc]] += mobility[arc] * variable[arc];
      masses[head[arc]] += mobility[arc];
    }
    Arrays.setAll(sums, node -> masses[node] > 0 ? sums[node] / masses[node] : 0);
    Arrays.setAll(variable, arc -> variable[arc] - sums[head[arc]]);
  }

  /**
   * Roughly removes what would move a total, and returns the sum of change squared over mobility.
   */
  public double project() {
    relax(null, null);
    return energy();
  }

  /**
   * Scales the change, and makes it sum to zero at every node, with each arc about within its
   * bounds.
   */
  public void close(double scale, double[] least, double[] most) {
    Arrays.setAll(change, arc -> Math.max(least[arc], Math.min(most[arc], scale * change[arc])));
    int[] byMobility = Buckets.byExponent(mobility, true).order();
    for (int attempt = 1; ; attempt++) {
      relax(least, most);
      SpanningForest forest = new SpanningForest(network, byMobility, arc -> mobility[arc] > 0);
      forest.absorb(sums(change), change);
      UnionFind parts = new UnionFind(network.nodes());
      IntToDoubleFunction load =
          arc -> change[arc] / (SLACK * (change[arc] < 0 ? least[arc] : most[arc]));
      boolean cut = false;
      for (int arc : forest.arcs()) {
        if (attempt < ATTEMPTS && load.applyAsDouble(arc) > 1) {
          cut = true;
        } else {
          parts.union(tail[arc], head[arc]);
        }
      }
      if (!cut) {
        relieve(forest, parts, load);
        return;
      }
      for (int arc = 0; arc < change.length; arc++) {
        if (parts.find(tail[arc]) != parts.find(head[arc])) {
          change[arc] = 0;
          mobility[arc] = 0;
        }
      }
      totals = new SourceTotals(network, mobility, variables);
    }
  }

  /** Scales down each part that is still overloaded. */
  private void relieve(SpanningForest forest, UnionFind parts, IntToDoubleFunction load) {
    double[] worst = new double[network.nodes()];
    for (int arc : forest.arcs()) {
      int part = parts.find(tail[arc]);
      worst[part] = Math.max(worst[part], load.applyAsDouble(arc));
    }
    for (int arc = 0; arc < change.length; arc++) {
      change[arc] /= Math.max(1, worst[parts.find(tail[arc])]);
    }
  }

  /** Clears the tails' surpluses, with their totals, and the heads' in turn. */
  private void relax(double @Nullable [] least, double @Nullable [] most) {
    double[] share = sums(mobility);
    Arrays.setAll(share, node -> share[node] > 0 ? 1 / share[node] : 0);
    double[] surplus = sums(change);
    double allowed = TOLERANCE * TOLERANCE * network.nodes() / change.length;
    double energy = energy();
    for (int step = 0; step < MOST_RELAXATIONS; step++) {
      // Restoring the totals costs several steps. Later ones disturb them ever less.
      boolean due = step % 2 == 0 && Integer.bitCount(step) <= 1;
      double excess = due ? totals.restore(change) : 0;
      for (int node = 0; node < surplus.length; node++) {
        excess += surplus[node] * share[node] * surplus[node];
        surplus[node] *= share[node];
      }
      if (excess <= allowed * energy) {
        energy = energy();
        if (excess <= allowed * energy) {
          return;
        }
      }
      int[] near = step % 2 == 0 ? tail : head;
      int[] far = step % 2 == 0 ? head : tail;
      double[] next = new double[surplus.length];
      for (int arc = 0; arc < change.length; arc++) {
        double value = change[arc] - mobility[arc] * surplus[near[arc]];
        if (least != null && most != null) {
          value = value < least[arc] ? least[arc] : value > most[arc] ? most[arc] : value;
        }
        change[arc] = value;
        next[far[arc]] += value;
      }
      surplus = next;
    }
  }

  private double energy() {
    double sum = 0;
    for (int arc = 0; arc < change.length; arc++) {
      sum += mobility[arc] > 0 ? change[arc] / mobility[arc] * change[arc] : 0;
    }
    return sum;
  }

  private double[] sums(double[] values) {
    double[] sums = new double[network.nodes()];
    for (int arc = 0; arc < values.length; arc++) {
      sums[tail[arc]] += values[arc];
      sums[head[arc]] += values[arc];
    }
    return sums;
  }
}
