package org.eulersparse.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.linalg.Kernels;
import org.eulersparse.internal.linalg.NoisyPowerIteration;

/**
 * The error matrix M = W (L_H - L_G) Wᵀ of changing weights H against fixed weights G, and the
 * direction in which its norm grows. Colouring a cycle C by x adds x A(C) to it. Each gradient is
 * one step of a {@link NoisyPowerIteration}, which costs four dense products. Not thread-safe.
 */
final class Discrepancy {
  private static final int PROBES = 32;

  /** The length of the fresh noise, as a share of that of the probes. */
  private static final double NOISE = 0.5;

  private final Tile graph;
  private final boolean undirected;
  private final Whitener whitener;
  private final SplittableRandom random;
  private final NoisyPowerIteration<double[]> iteration;

  /** A product with M or its transpose, and the potentials Wᵀx that it went through. */
  private record Product(double[] potentials, double[] image) {}

  Discrepancy(Tile graph, boolean undirected, Whitener whitener, long seed) {
    this.graph = graph;
    this.undirected = undirected;
    this.whitener = whitener;
    random = new SplittableRandom(seed);
    iteration =
        new NoisyPowerIteration<>(
            withNoise(new double[whitener.vertices() * PROBES]), this::withNoise);
  }

  /** The slope of log ‖M V‖ along each cycle's colour. */
  double[] gradient(double[] weights, List<Cycle> cycles) {
    double[] change = new double[weights.length];
    Arrays.setAll(change, arc -> weights[arc] - graph.weight(arc));
    Tile difference = graph.reweighted(arc -> change[arc]);
    NoisyPowerIteration.Step<Product> step =
        iteration.advance(
            x -> times(difference, x, Pass.Ends.TARGETS),
            x -> times(difference, x, Pass.Ends.SOURCES),
            Product::image);
    double[] right = step.left().potentials();
    double[] left = step.right().potentials();
    double energy = squares(step.left().image());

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
            .mapToDouble(arc -> cycle.weight() * graph.resistance(arc))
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

  private double[] withNoise(double[] probes) {
    double squares = squares(probes);
    double scale = squares > 0 ? Math.sqrt(probes.length / squares) : 0;
    double[] noisy = new double[probes.length];
    for (int i = 0; i < probes.length; i++) {
      noisy[i] = scale * probes[i] + (random.nextBoolean() ? NOISE : -NOISE);
    }
    return noisy;
  }

  /**
   * M times a panel if differences are summed at the targets, and its transpose if at the sources.
   * That holds because a change keeps out-weight less in-weight at every vertex.
   */
  private Product times(Tile difference, double[] panel, Pass.Ends ends) {
    double[] potentials = whitener.transposedTimes(panel);
    double[] sums = new double[panel.length];
    TileBounds all = new TileBounds(0, whitener.vertices(), 0, whitener.vertices(), true);
    Kernels.BEST.multiply(
        difference,
        new TileRows(all, PROBES, potentials, potentials),
        new TileRows(all, PROBES, sums, sums),
        undirected ? Pass.Ends.BOTH : ends);
    return new Product(potentials, whitener.times(sums));
  }

  private double slope(int[] arcs, double[] left, double[] right) {
    double read = undirected ? 1 : 0;
    double sum = 0;
    for (int arc : arcs) {
      int u = graph.src(arc) * PROBES;
      int v = graph.dst(arc) * PROBES;
      for (int c = 0; c < PROBES; c++) {
        sum += (left[u + c] - left[v + c]) * (right[u + c] - read * right[v + c]);
      }
    }
    return sum;
  }
}
