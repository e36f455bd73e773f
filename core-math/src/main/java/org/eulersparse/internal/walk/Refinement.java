package org.eulersparse.internal.walk;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.solve.Gmres;
import org.jspecify.annotations.Nullable;

/**
 * Improves a solution by cycles of GMRES, each on the correction relative to every entry. The
 * solution is held as the sum of two doubles, since beyond a bottleneck the last digit of one can
 * be worth more than the whole right-hand side.
 *
 * <p>For {@code x'M = b'} the preconditioner stands on the left, and the error is the size of its
 * correction. A factor moves mass without losing any, so that is a fair estimate. For {@code M x =
 * b} it is not, since a factor has the stationary distribution only roughly. There it stands on the
 * right, and each residual must also be small beside the terms that it sums: x then solves a walk
 * whose weights differ by as little.
 */
final class Refinement {
  /** An estimate must be this far below the tolerance, unless it can fall no further. */
  private static final double MARGIN = 0.02;

  private static final int SHORT_CYCLE = 30;
  private static final int LONG_CYCLE = 60;
  private static final int MOST_STALLS = 3;
  private static final double PROGRESS = 0.95;

  /** The most that one cycle aims to gain; and the same while entries are off by their own size. */
  private static final double DEEPEST = 1e-11;

  private static final double DEEPEST_FROM_AFAR = 1e-6;

  /** An entry that is to change by this many times its size has not been found yet. */
  private static final double FAR = 1e6;

  private final DirectedLaplacian matrix;
  private final Preconditioner inverse;
  private final Problem problem;
  private final @Nullable Panel steps;

  /** A persisted solution, and the estimate of its largest relative error. */
  record Outcome(Panel x, double error, boolean converged) {
    /** This if it converged. Else the solution is closed. */
    Optional<Outcome> ifConverged() {
      if (!converged) {
        x.close();
      }
      return converged ? Optional.of(this) : Optional.empty();
    }
  }

  /**
   * Where a guess stands. GMRES counts {@code defect} in units of {@code scale}.
   *
   * @param errors the estimate for each entry
   */
  private record Standing(Panel defect, Panel scale, Panel errors) {}

  /**
   * @param steps about the expected steps from each vertex to a leak. Null to accept by the plain
   *     residual, which is how they are found.
   */
  Refinement(
      DirectedLaplacian matrix, Preconditioner inverse, Problem problem, @Nullable Panel steps) {
    this.matrix = matrix;
    this.inverse = inverse;
    this.problem = problem;
    this.steps = steps;
  }

  /** Iterates until the tolerance is met, progress ends, or about so many passes were made. */
  Outcome run(Panel start, int mostPasses) {
    int k = start.width();
    double goal = problem.tolerance() * (steps == null ? 1 : MARGIN);
    double distrust = steps == null || inverse.isTrusted() ? 1 : Math.max(1, steps.max());
    long lastPass = matrix.work().passes() + mostPasses;
    Panel x = Panel.beside(start, start.map(entry -> 0)).persist();
    double least = Double.POSITIVE_INFINITY;
    for (int stalls = 0; ; ) {
      try (Scope scope = new Scope()) {
        Panel high = scope.own(scope.own(x).columns(0, k).persist());
        Standing standing =
            problem.side() == Side.LEFT
                ? left(high, x.columns(k, k), distrust, scope)
                : right(high, x.columns(k, k), scope);
        double[] summary = summarise(standing.errors(), goal, distrust);
        double error = summary[0];
        matrix.work().measured(error);
        boolean stalled = !(summary[1] < PROGRESS * least);
        least = Math.min(least, summary[1]);
        stalls += stalled ? 1 : 0;
        boolean converged = error <= (stalled ? problem.tolerance() : goal);
        if (converged
            || stalls == MOST_STALLS
            || Double.isNaN(error)
            || matrix.work().passes() >= lastPass) {
          return new Outcome(high.persist(), error, converged);
        }
        double gain = Math.max(goal / error / 2, error > distrust ? DEEPEST_FROM_AFAR : DEEPEST);
        int length = stalls > 0 || !inverse.isTrusted() ? LONG_CYCLE : SHORT_CYCLE;
        Panel step = scope.own(cycle(standing, Math.min(gain, 0.1), length));
        x = add(x, step, problem.isPositive()).persist();
      }
    }
  }

  private Standing left(Panel high, Panel low, double distrust, Scope scope) {
    Panel units = scope.own(problem.unitsAt(high));
    Panel bound = units.plus(high.map(Math::abs), 1);
    Panel residual = scope.own(matrix.leftResidual(problem.b(), high, low, bound));
    Panel correction = scope.own(inverse.solve(residual, Side.LEFT));
    Panel size = correction.map(Math::abs);
    return new Standing(
        correction,
        scope.own(units.plus(size, 1).persist()),
        size.combine(units, (change, unit) -> change / unit * distrust));
  }

  private Standing right(Panel high, Panel low, Scope scope) {
    int k = high.width();
    Panel both = scope.own(matrix.rightResidual(problem.b(), high, low));
    Panel residual = scope.own(both.columns(0, k).persist());
    Panel size = residual.map(Math::abs);
    if (steps == null) {
      return new Standing(residual, scope.own(size.map(entry -> 1).persist()), size);
    }
    Panel units = scope.own(problem.unitsAt(high));
    // A residual this small adds up to no more than the unit before the walk leaks.
    Panel allowed = both.columns(k, k).plus(units.dividedBy(steps), 1);
    Panel correction = scope.own(inverse.solve(residual, Side.RIGHT));
    // Where the guess misses whole paths, its entries say nothing of how large a residual may get.
    double[] missed =
        Cells.largest(
            correction.combine(
                units, (change, unit) -> Math.abs(change) > FAR * unit ? change : 0));
    return new Standing(
        residual,
        scope.own(allowed.plus(size, 1).plus(size.map(entry -> 1), missed).persist()),
        size.combine(allowed, Gmres::relative)
            .combine(correction.combine(units, Gmres::relative), Math::max));
  }

  /** The persisted correction that one cycle finds. */
  private Panel cycle(Standing standing, double gain, int length) {
    Panel scale = standing.scale();
    boolean left = problem.side() == Side.LEFT;
    BinaryOperator<Panel> image =
        (v, x) -> {
          try (Panel first =
                  left ? matrix.leftResidual(null, x, null, scale) : inverse.solve(x, Side.RIGHT);
              Panel second = left ? inverse.solve(first, Side.LEFT) : matrix.times(first)) {
            return second.combine(scale, (a, b) -> a == 0 ? 0 : (left ? -a : a) / b).persist();
          }
        };
    try (Panel defect = standing.defect().combine(scale, (a, b) -> a == 0 ? 0 : a / b).persist();
        Panel step = Gmres.correction(defect, scale, image, gain, length)) {
      return left ? step.persist() : inverse.solve(step, Side.RIGHT);
    }
  }

  /** The largest error, and the binary digits that all entries together still lack. */
  private static double[] summarise(Panel errors, double goal, double cap) {
    List<double[]> groups =
        errors
            .groups()
            .collect(
                (i, rows) -> {
                  double[] own = new double[2];
                  for (double error : rows) {
                    own[0] = Math.max(own[0], error);
                    own[1] += error > goal ? 1 + Math.getExponent(Math.min(error, cap) / goal) : 0;
                  }
                  return own;
                });
    return new double[] {Reduction.MAX.fold(groups)[0], Reduction.SUM.fold(groups)[1]};
  }

  /** A view of the blocks (high, low) after a step. */
  private static Panel add(Panel x, Panel step, boolean positive) {
    int k = step.width();
    Panel.Fill fill =
        (first, in, out) -> {
          for (int i = 0; i < in[1].length; i++) {
            int at = i / k * 2 * k + i % k;
            double high = in[0][at];
            double change = in[1][i] + in[0][at + k];
            double sum = high + change;
            double taken = sum - high;
            boolean held = positive && sum < high * Gmres.LARGEST_FALL;
            out[at] = held ? high * Gmres.LARGEST_FALL : sum;
            out[at + k] = held ? 0 : (high - (sum - taken)) + (change - taken);
          }
        };
    return Panel.compute(2 * k, fill, x, step);
  }
}
