package org.eulersparse.internal.solve;

import java.util.Arrays;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel, 1952) on all columns of a panel at
 * once. Both operators must be symmetric and definite. Residuals count in the preconditioner's
 * norm, and the steps needed grow as the root of the preconditioned condition number.
 *
 * @param rough whether panels are rounded to half precision, in which they travel and are stored
 */
public record ConjugateGradient(
    LinearOperator system, LinearOperator preconditioner, boolean rough) {
  public ConjugateGradient(LinearOperator system, LinearOperator preconditioner) {
    this(system, preconditioner, false);
  }

  /**
   * A persisted solution with its persisted residual.
   *
   * @param inverseEigenvalue the largest sum of a column's step lengths: about one over the least
   *     eigenvalue met
   */
  public record Solution(Panel x, Panel residual, double inverseEigenvalue, boolean converged)
      implements Persisted {
    @Override
    public void close() {
      x.close();
      residual.close();
    }
  }

  /** Starts from zero, and iterates until the residual is {@code tolerance} times the first. */
  public Solution solve(Panel right, double tolerance, int mostSteps) {
    return solve(right, tolerance, mostSteps, Double.POSITIVE_INFINITY);
  }

  /** The same, but gives up once the {@link Solution#inverseEigenvalue} is above a limit. */
  Solution solve(Panel right, double tolerance, int mostSteps, double mostInverse) {
    Panel residual = right.persist();
    Panel direction = preconditioner.times(residual);
    Panel solution = Panel.compute(right.width(), (first, in, out) -> {}, residual).persist();
    double[] sizes = residual.dots(direction);
    double goal = Arrays.stream(sizes).sum() * tolerance * tolerance;
    double[] totalLengths = new double[sizes.length];
    for (int steps = 0; steps < mostSteps && Arrays.stream(sizes).sum() > goal; steps++) {
      if (Arrays.stream(totalLengths).anyMatch(total -> total > mostInverse)) {
        break;
      }
      try (Panel image = system.times(direction)) {
        double[] lengths = ratios(sizes, direction.dots(image));
        Arrays.setAll(totalLengths, c -> totalLengths[c] + lengths[c]);
        solution = Scope.replace(solution, solution.plus(direction, lengths, rough).persist());
        residual =
            Scope.replace(
                residual,
                residual
                    .plus(image, Arrays.stream(lengths).map(a -> -a).toArray(), rough)
                    .persist());
      }
      try (Panel smoothed = preconditioner.times(residual)) {
        double[] previous = sizes;
        sizes = residual.alsoStoring(solution).dots(smoothed);
        Panel next = smoothed.plus(direction, ratios(sizes, previous), rough);
        direction = Scope.replace(direction, next.persist());
      }
    }
    direction.close();
    return new Solution(
        solution,
        residual,
        Arrays.stream(totalLengths).max().orElse(0),
        Arrays.stream(sizes).sum() <= goal);
  }

  private static double[] ratios(double[] above, double[] below) {
    double[] ratios = new double[above.length];
    Arrays.setAll(ratios, c -> below[c] > 0 ? above[c] / below[c] : 0);
    return ratios;
  }
}
