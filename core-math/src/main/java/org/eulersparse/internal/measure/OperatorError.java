package org.eulersparse.internal.measure;

import java.util.Locale;
import java.util.function.Consumer;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.solve.LinearOperator;

/**
 * The error of {@link SpectralError} against a graph that is known only by its products, which are
 * costly and right to about three digits. So it stops sooner.
 *
 * @param products takes the columns (u, v) to (Lu, Lv, Delta'u, Delta v), without the ground
 * @param preconditioner about the inverse of L, with the ground
 * @param ground a persisted column: what each vertex adds to the diagonal of L
 * @param components those of L, on each of which a constant is no direction
 * @param listener is told of each step
 */
public record OperatorError(
    LinearOperator products,
    LinearOperator preconditioner,
    Panel ground,
    Classes components,
    Consumer<String> listener) {
  private static final int MOST_STEPS = 200;

  /** After this many steps, a value tells roughly where it will end. */
  private static final int FEW_STEPS = 10;

  /** The growth over the last third of the steps at which the value counts as settled. */
  private static final double SETTLED = 0.003;

  /** The relative residual below which a further direction would be the products' own error. */
  private static final double EXACT = 5e-3;

  /** The same for a residual of any size, times the square root of the number of vertices. */
  private static final double NOISE = 1e-4;

  /**
   * Iterates from two columns, until the value has settled or is well known to be too high.
   *
   * @param enough the value that is too high
   */
  public Figures.Measurement from(Panel start, double enough) {
    int vertices = start.vertexSet().vertices();
    int leastSteps = (int) (16 + StrictMath.log(vertices));
    double[] values = new double[MOST_STEPS];
    Panel state = Panel.compute(SearchSpace.COLUMNS, (first, in, out) -> {}, ground).persist();
    int step = 0;
    boolean settled = false;
    for (boolean tooHigh = false; step < MOST_STEPS && !settled && !tooHigh; step++) {
      double last = step == 0 ? 0 : values[step - 1];
      try (Panel fresh = centred(step == 0 ? start.persist() : directions(state, last));
          Panel sums = products.times(fresh)) {
        Panel[] columns = {state, fresh, sums, ground};
        RitzPair best =
            RitzPair.of(Panel.reduce(Reduction.SUM, (first, in) -> space(in).grams(), columns));
        Panel.Fill advance = (first, in, out) -> space(in).advance(best, out);
        state =
            Scope.replace(state, Panel.compute(SearchSpace.COLUMNS, advance, columns).persist());
        boolean exact = step > 0 && best.freshNorm() <= EXACT * last + NOISE / Math.sqrt(vertices);
        values[step] = exact ? last : best.value();
        listener.accept(String.format(Locale.ROOT, "step %d: %.4f", step + 1, values[step]));
        tooHigh = step >= FEW_STEPS && !(values[step] <= enough);
        settled =
            exact || (step >= leastSteps && values[step] <= values[2 * step / 3] * (1 + SETTLED));
      }
    }
    state.close();
    String method = step + " LOBPCG steps with solves, approaching from below";
    return new Figures.Measurement(values[step - 1], settled, step, method);
  }

  private Panel directions(Panel state, double value) {
    return preconditioner.times(
        Panel.compute(2, (first, in, out) -> SearchSpace.residuals(in[0], value, out), state));
  }

  /** Replaces persisted columns by those with a mean of zero on each component. */
  private Panel centred(Panel x) {
    try (x;
        Panel sums = components.fold(Reduction.SUM, Panel.beside(x.times(ground), ground))) {
      return x.plus(sums.columns(0, 2).dividedBy(sums.column(2)), -1).persist();
    }
  }

  private static SearchSpace space(double[][] columns) {
    return new SearchSpace(columns[0], columns[1], columns[2], columns[3], null);
  }
}
