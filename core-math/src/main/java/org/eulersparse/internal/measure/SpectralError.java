package org.eulersparse.internal.measure;

import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.solve.LaplacianSolver;
import org.jspecify.annotations.Nullable;

/**
 * The error of a sparsifier: the largest {@code u' Delta v} with {@code u'Lu = v'Lv = 1}.
 *
 * <p>LOBPCG takes the best u and v from the current ones, their last steps and their preconditioned
 * residuals. That is one pass per step, with no inner solve, and every value is a true lower bound.
 * A triple of directions is a row of six columns each: (u, v, Lu, Lv, Delta v, Delta'u).
 */
public final class SpectralError {
  private static final int COLUMNS = 6;
  private static final int MOST_STEPS = 1000;

  /** The growth over the last third of the steps at which the value counts as settled. */
  private static final double SETTLED = 0.002;

  /** The relative residual at which the vectors are exact for every purpose. */
  private static final double EXACT = 1e-5;

  private final LaplacianSolver solver;
  private final Difference difference;
  private final @Nullable Panel imbalance;

  private SpectralError(LaplacianSolver solver, Difference difference, @Nullable Panel imbalance) {
    this.solver = solver;
    this.difference = difference;
    this.imbalance = imbalance;
  }

  /**
   * Measures {@code thinned} against the solver's flow.
   *
   * @param imbalance the change in each vertex's out-weight less its in-weight; null if there is
   *     none and no arc is new
   */
  public static Figures.Measurement of(
      LaplacianSolver solver,
      Arcs thinned,
      boolean undirected,
      @Nullable Panel imbalance,
      long seed) {
    try (Difference difference = Difference.of(solver.laplacian(), thinned, undirected)) {
      return difference.isZero()
          ? unchanged()
          : new SpectralError(solver, difference, imbalance).iterate(seed);
    }
  }

  /** The error of a graph against itself. */
  public static Figures.Measurement unchanged() {
    return new Figures.Measurement(0, true, 0, "exact: no weight changed");
  }

  private Figures.Measurement iterate(long seed) {
    Panel degree = solver.laplacian().degree();
    VertexSet vertexSet = degree.vertexSet();
    // An outlier that the start barely touches needs this long to surface.
    int leastSteps = (int) ((16 + 2.5 * StrictMath.log(vertexSet.vertices())) * solver.slowness());
    Panel state = Panel.of(vertexSet, 2 * COLUMNS, (vertex, column) -> 0).persist();
    Panel residual = Panel.noise(vertexSet, 2, seed).combine(degree, (q, d) -> q * Math.sqrt(d));
    double[] values = new double[Math.max(MOST_STEPS, 2 * leastSteps)];
    int step = 0;
    boolean settled = false;
    for (; step < values.length && !settled; step++) {
      try (Panel directions = directions(residual);
          Panel products = difference.products(directions)) {
        Panel fresh = complete(directions, products);
        RitzPair best =
            RitzPair.of(
                Panel.reduce(
                    Reduction.SUM, (first, in) -> RitzPair.grams(in[0], in[1]), state, fresh));
        state =
            Scope.replace(
                state,
                Panel.compute(
                        2 * COLUMNS,
                        (first, in, out) -> best.combine(in[0], in[1], out),
                        state,
                        fresh)
                    .persist());
        residual = residual(state, best.value());
        values[step] = best.value();
        boolean exact = step > 1 && best.freshNorm() <= EXACT * best.value();
        settled =
            exact || (step >= leastSteps && values[step] <= values[2 * step / 3] * (1 + SETTLED));
      }
    }
    state.close();
    String method = step + " LOBPCG steps over all arcs, approaching from below";
    return new Figures.Measurement(values[step - 1], settled && solver.reliable(), step, method);
  }

  /**
   * The preconditioned residuals, persisted. Where degrees moved, constants must be persisted out
   * of them.
   */
  private Panel directions(Panel residual) {
    if (imbalance == null || !solver.laplacian().floating()) {
      return solver.preconditioner().times(residual);
    }
    Panel degree = solver.laplacian().degree();
    try (Panel density = solver.components().centre(residual.dividedBy(degree), degree);
        Panel smoothed = solver.preconditioner().times(density.combine(degree, (a, b) -> a * b))) {
      return solver.components().centre(smoothed, degree);
    }
  }

  /** A view of the six columns of new directions. */
  private Panel complete(Panel directions, Panel products) {
    Panel ground = solver.laplacian().ground();
    boolean drifted = imbalance != null && !difference.symmetric();
    Panel.Fill fill =
        (first, in, out) -> {
          for (int row = 0; row < in[2].length; row++) {
            double u = in[0][2 * row];
            double v = in[0][2 * row + 1];
            int at = COLUMNS * row;
            out[at] = u;
            out[at + 1] = v;
            out[at + 2] = in[1][4 * row] + in[2][row] * u;
            out[at + 3] = in[1][4 * row + 1] + in[2][row] * v;
            out[at + 4] = in[1][4 * row + 2];
            out[at + 5] = in[1][4 * row + 3] + (drifted ? in[3][row] * u : 0);
          }
        };
    return Panel.compute(
        COLUMNS, fill, directions, products, ground, imbalance == null ? ground : imbalance);
  }

  private static Panel residual(Panel state, double value) {
    Panel.Fill fill =
        (first, in, out) -> {
          for (int i = 0, at = 0; i < out.length; i += 2, at += 2 * COLUMNS) {
            out[i] = in[0][at + 4] - value * in[0][at + 2];
            out[i + 1] = in[0][at + 5] - value * in[0][at + 3];
          }
        };
    return Panel.compute(2, fill, state);
  }
}
