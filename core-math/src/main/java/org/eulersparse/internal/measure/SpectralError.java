package org.eulersparse.internal.measure;

import java.util.Locale;
import java.util.function.Consumer;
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
 * <p>LOBPCG (Knyazev, 2001) takes the best u and v from the current ones, their last steps and
 * their preconditioned residuals. A step is one pass and one reduction, with no inner solve, and
 * every value is a lower bound, up to rounding.
 */
public final class SpectralError {

  private static final int MOST_STEPS = 1000;

  /**
   * In a {@link Patience#LONG} run, a value that grows by this much gets more steps, since that is
   * how an outlier looks before it surfaces.
   */
  private static final double CREEPING = 2e-5;

  private static final int PATIENCE = 3;

  /** On Spark each word of progress costs a job. */
  private static final int STEPS_PER_REPORT = 16;

  /** The relative residual at which the vectors are exact for every purpose. */
  private static final double EXACT = 1e-5;

  /** The residual that rounding leaves, however small the error: Delta is a difference of sums. */
  private static final double NOISE = 1e-14;

  private final LaplacianSolver solver;
  private final Difference difference;
  private final @Nullable Panel imbalance;

  private SpectralError(LaplacianSolver solver, Difference difference, @Nullable Panel imbalance) {
    this.solver = solver;
    this.difference = difference;
    this.imbalance = imbalance;
  }

  /**
   * Measures persisted arcs against the solver's flow.
   *
   * @param imbalance the change in each vertex's out-weight less its in-weight; null if there is
   *     none and no arc is new
   * @param enough the iteration stops, unconverged, once the error is known to be above this
   * @param listener is told of the value so far, every few steps
   */
  public static Figures.Measurement of(
      LaplacianSolver solver,
      Arcs thinned,
      boolean undirected,
      @Nullable Panel imbalance,
      Patience patience,
      double enough,
      long seed,
      Consumer<String> listener) {
    try (Difference difference = new Difference(solver.laplacian().arcs(), thinned, undirected)) {
      return difference.isZero()
          ? unchanged()
          : new SpectralError(solver, difference, imbalance)
              .iterate(patience, enough, seed, listener);
    }
  }

  /** The error of a graph against itself. */
  public static Figures.Measurement unchanged() {
    return new Figures.Measurement(0, true, 0, "exact: no weight changed");
  }

  private Figures.Measurement iterate(
      Patience patience, double enough, long seed, Consumer<String> listener) {
    Panel degree = solver.laplacian().degree();
    VertexSet vertexSet = degree.vertexSet();
    // An outlier that the start barely touches needs this long to surface.
    int leastSteps = (int) ((16 + 2.5 * StrictMath.log(vertexSet.vertices())) * solver.slowness());
    int patientSteps = patience == Patience.LONG ? PATIENCE * leastSteps : 0;
    Panel state = Panel.compute(SearchSpace.COLUMNS, (first, in, out) -> {}, degree).persist();
    Panel ground = solver.laplacian().ground();
    boolean drifted = imbalance != null && !difference.symmetric();
    Panel residual = Panel.noise(vertexSet, 2, seed).combine(degree, (q, d) -> q * Math.sqrt(d));
    double[] values = new double[Math.max(MOST_STEPS, 2 * leastSteps + patientSteps)];
    boolean rough = solver.toleratesRounding();
    int step = 0;
    boolean settled = false;
    for (; step < values.length && !settled && !(step > 0 && values[step - 1] > enough); step++) {
      if (step > 0 && step % STEPS_PER_REPORT == 0) {
        listener.accept(
            String.format(Locale.ROOT, "step %d: at least %.3g", step, values[step - 1]));
      }
      try (Panel fresh = directions(residual);
          Panel sums = difference.products(fresh, rough)) {
        Panel[] columns =
            drifted
                ? new Panel[] {state, fresh, sums, ground, imbalance}
                : new Panel[] {state, fresh, sums, ground};
        RitzPair best =
            RitzPair.of(
                Panel.reduce(Reduction.SUM, (first, in) -> space(in).grams(), columns), rough);
        Panel.Fill advance = (first, in, out) -> space(in).advance(best, out);
        state =
            Scope.replace(
                state,
                Panel.compute(SearchSpace.COLUMNS, advance.roundedIf(rough), columns).persist());
        residual =
            Panel.compute(
                2, (first, in, out) -> SearchSpace.residuals(in[0], best.value(), out), state);
        values[step] = best.value();
        boolean exact = step > 1 && best.freshNorm() <= EXACT * best.value() + NOISE;
        double growth = step < patientSteps ? CREEPING : patience.settled();
        settled =
            exact || (step >= leastSteps && values[step] <= values[2 * step / 3] * (1 + growth));
      }
    }
    state.close();
    String method = step + " LOBPCG steps over all arcs, approaching from below";
    return new Figures.Measurement(values[step - 1], settled && solver.reliable(), step, method);
  }

  /** The preconditioned residuals, persisted, and free of constants where degrees moved. */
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

  private static SearchSpace space(double[][] columns) {
    return new SearchSpace(
        columns[0], columns[1], columns[2], columns[3], columns.length > 4 ? columns[4] : null);
  }
}
