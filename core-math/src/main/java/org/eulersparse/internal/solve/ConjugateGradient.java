package org.eulersparse.internal.solve;

import java.util.Arrays;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;

/** Preconditioned conjugate gradients on all columns of a panel at once, one pass per step. */
public record ConjugateGradient(Laplacian laplacian, Preconditioner preconditioner) {
  /**
   * A kept solution with its kept residual.
   *
   * @param reach the largest sum of a column's step lengths: about one over the least eigenvalue
   *     met
   */
  public record Result(Panel solution, Panel residual, double reach, boolean converged)
      implements Scope.Kept {
    @Override
    public void close() {
      solution.close();
      residual.close();
    }
  }

  /** Iterates until the residual, in the preconditioner's norm, has shrunk to {@code tolerance}. */
  public Result solve(Panel right, double tolerance, int mostSteps) {
    Panel residual = right.keep();
    Panel direction = preconditioner.apply(residual).keep();
    Panel solution = Panel.compute(right.width(), (first, in, out) -> {}, residual).keep();
    double[] sizes = residual.dots(direction);
    double goal = Arrays.stream(sizes).sum() * tolerance * tolerance;
    double[] reach = new double[sizes.length];
    for (int steps = 0; steps < mostSteps && Arrays.stream(sizes).sum() > goal; steps++) {
      try (Panel image = laplacian.times(direction)) {
        double[] lengths = ratios(sizes, direction.dots(image));
        Arrays.setAll(reach, c -> reach[c] + lengths[c]);
        solution = Scope.replace(solution, solution.plus(direction, lengths).keep());
        residual =
            Scope.replace(
                residual,
                residual.plus(image, Arrays.stream(lengths).map(a -> -a).toArray()).keep());
      }
      try (Panel smoothed = preconditioner.apply(residual).keep()) {
        double[] previous = sizes;
        sizes = residual.dots(smoothed);
        direction =
            Scope.replace(direction, smoothed.plus(direction, ratios(sizes, previous)).keep());
      }
    }
    direction.close();
    return new Result(
        solution,
        residual,
        Arrays.stream(reach).max().orElse(0),
        Arrays.stream(sizes).sum() <= goal);
  }

  private static double[] ratios(double[] above, double[] below) {
    double[] ratios = new double[above.length];
    Arrays.setAll(ratios, c -> below[c] > 0 ? above[c] / below[c] : 0);
    return ratios;
  }
}
