package org.eulersparse.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.eulersparse.internal.graph.Tile;

/**
 * The error matrix M = W (L_H - L_G) Wᵀ of changing weights H against fixed weights G, and the
 * direction in which its norm grows. Colouring a cycle C by x adds x A(C) to it.
 *
 * <p>It follows M's large singular values with a panel V of probes. Each call replaces V by MᵀM V,
 * normalised, plus fresh noise. V Vᵀ then settles near (I - (MᵀM / λ)²)⁻¹ for a λ just above ‖M‖²,
 * so M V Vᵀ is the gradient of a barrier on the operator norm. Not thread-safe.
 */
final class Discrepancy {
  private static final int PROBES = 32;

  /** The length of the fresh noise, as a share of that of the probes. */
  private static final double NOISE = 0.5;

  private final Tile graph;
  private final boolean undirected;
  private final Whitener whitener;
  private final SplittableRandom random;
  private double[] probes;

  Discrepancy(Tile graph, boolean undirected, Whitener whitener, long seed) {
    this.graph = graph;
    this.undirected = undirected;
    this.whitener = whitener;
    random = new SplittableRandom(seed);
    probes = new double[whitener.vertices() * PROBES];
  }

  /** The slope of log ‖M V‖ along each cycle's colour. */
  double[] gradient(double[] weights, List<Cycle> cycles) {
    double[] change = new double[weights.length];
    Arrays.setAll(change, arc -> weights[arc] - graph.weight()[arc]);
    refreshProbes();
    double[] right = whitener.transposedTimes(probes);
    double[] image = whitener.times(multiply(change, right, false));
    double[] left = whitener.transposedTimes(image);
    double energy = squares(image);
    probes = whitener.times(multiply(change, left, true));

    double[] slopes = new double[cycles.size()];
    for (int i = 0; i < slopes.length && energy > 0; i++) {
      Cycle cycle = cycles.get(i);
      slopes[i] =
          cycle.weight()
              * (slope(cycle.clockwise(), left, right)
                  - slope(cycle.counterClockwise(), left, right))
              / energy;
    }
    return slopes;
  }

  /** About the Frobenius norm of A(C), from the leverages of the cycle's pieces. */
  double size(Cycle cycle) {
    double squares =
        cycle
            .arcs()
            .mapToDouble(arc -> cycle.weight() * graph.resistance()[arc])
            .map(leverage -> leverage * leverage)
            .sum();
    return Math.sqrt(squares);
  }

  private static double squares(double[] panel) {
    double sum = 0;
    for (double value : panel) {
      sum += value * value;
    }
    return sum;
  }

  private void refreshProbes() {
    double squares = squares(probes);
    double scale = squares > 0 ? Math.sqrt(probes.length / squares) : 0;
    for (int i = 0; i < probes.length; i++) {
      probes[i] = scale * probes[i] + (random.nextBoolean() ? NOISE : -NOISE);
    }
  }

  /** The Laplacian of the change, or its transpose, times a panel. */
  private double[] multiply(double[] change, double[] panel, boolean transposed) {
    double[] product = new double[panel.length];
    // An arc's Laplacian is (e_u - e_v) e_uᵀ, and an edge's is (e_u - e_v) (e_u - e_v)ᵀ.
    double read = transposed || undirected ? 1 : 0;
    double written = !transposed || undirected ? 1 : 0;
    for (int arc = 0; arc < change.length; arc++) {
      double weight = change[arc];
      if (weight != 0) {
        int u = graph.src()[arc] * PROBES;
        int v = graph.dst()[arc] * PROBES;
        for (int c = 0; c < PROBES; c++) {
          double flow = weight * (panel[u + c] - read * panel[v + c]);
          product[u + c] += flow;
          product[v + c] -= written * flow;
        }
      }
    }
    return product;
  }

  private double slope(int[] arcs, double[] left, double[] right) {
    double read = undirected ? 1 : 0;
    double sum = 0;
    for (int arc : arcs) {
      int u = graph.src()[arc] * PROBES;
      int v = graph.dst()[arc] * PROBES;
      for (int c = 0; c < PROBES; c++) {
        sum += (left[u + c] - left[v + c]) * (right[u + c] - read * right[v + c]);
      }
    }
    return sum;
  }
}
