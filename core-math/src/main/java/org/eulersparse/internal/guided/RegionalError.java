package org.eulersparse.internal.guided;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.solve.Laplacian;

/**
 * How strongly one half step of a power iteration grew its vectors around each vertex.
 *
 * <p>A plain power iteration moves all its weight to the worst region of a large graph, and sees
 * nothing of the others until they have become worse. Dividing by this growth gives each region an
 * iteration of its own, so that a gradient step works everywhere at once. A region is what a lazy
 * random walk reaches in a few steps, so no partition is needed.
 *
 * @param level a persisted column of positive numbers, about 1 in a typical region with error
 * @param typical the squared error of such a region, over the mean of all vertices
 */
record RegionalError(Panel level, double typical) implements Persisted {
  private static final int WALK_STEPS = 2;

  /** The chance that a step of the walk moves. */
  private static final double MOVES = 0.7;

  /** Added to every level, so that a region without error is not blown up. */
  private static final double LEAST_LEVEL = 0.1;

  /** The same level everywhere. */
  static RegionalError even(Laplacian laplacian) {
    return new RegionalError(laplacian.degree().map(degree -> 1).persist(), 1);
  }

  /** The levels of a solution of {@code L solution = right}, where {@code right} is not zero. */
  static RegionalError of(Laplacian laplacian, Panel solution, Panel right) {
    Panel degree = laplacian.degree();
    // A vertex's part of the energy y'Ly may be negative. Half of right^2 / degree is a lower bound
    // on average. The third column counts the vertices.
    Panel amounts =
        Panel.beside(
            Panel.compute(1, RegionalError::rowDots, solution, right),
            right.squaredRows().dividedBy(degree).map(square -> square / 2),
            degree.map(weight -> 1));
    try (Panel spread = walk(laplacian, amounts.dividedBy(degree).persist());
        Panel energy =
            spread
                .column(0)
                .combine(spread.column(1), Math::max)
                .dividedBy(spread.column(2))
                .persist()) {
      double total = energy.sum();
      double mean = total / degree.vertexSet().vertices();
      double typical = energy.squaredRows().sum() / total;
      return new RegionalError(
          energy.map(own -> own / typical + LEAST_LEVEL).persist(), typical / mean);
    }
  }

  @Override
  public void close() {
    level.close();
  }

  /** Spreads persisted amounts per unit of degree along the arcs, and closes them. */
  private static Panel walk(Laplacian laplacian, Panel densities) {
    Panel spread = densities;
    for (int step = 0; step < WALK_STEPS; step++) {
      try (Panel outflow = Products.laplacian(laplacian.arcs(), spread, Pass.Ends.BOTH)) {
        spread =
            Scope.replace(
                spread, spread.plus(outflow.dividedBy(laplacian.degree()), -MOVES / 2).persist());
      }
    }
    return spread;
  }

  private static void rowDots(int first, double[][] in, double[] out) {
    int width = in[0].length / Math.max(1, out.length);
    for (int i = 0; i < in[0].length; i++) {
      out[i / width] += in[0][i] * in[1][i];
    }
  }
}
