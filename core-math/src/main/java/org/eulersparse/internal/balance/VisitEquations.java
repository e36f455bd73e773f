package org.eulersparse.internal.balance;

import java.util.Optional;
import java.util.function.BinaryOperator;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.solve.Gmres;

/**
 * Solves {@code x = A'x + b} for an x that is not negative, to a relative residual at each vertex,
 * by restarted GMRES, preconditioned on the right by {@link GaussSeidel}. Unlike a power iteration
 * it copes with periodic walks, and needs few passes.
 *
 * @param floor added to each entry before the residual is divided by it
 */
record VisitEquations(GaussSeidel sweeps, Panel constant, double floor) {
  private static final int SHORT_CYCLE = 12;
  private static final int LONG_CYCLE = 60;

  /** Rounding in a sum over millions of arcs can stop the residual here. */
  private static final double ROUNDING = 1e-10;

  /** How far above its tolerance a residual that has stopped may lie. */
  private static final double SLACK = 10;

  /** The persisted solution, or nothing if it was not reached. */
  Optional<Panel> solve(Panel start, double tolerance, int mostPasses) {
    Panel x = start.persist();
    double best = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int passes = 0, length = SHORT_CYCLE; passes <= mostPasses; passes += length) {
      try (Scope scope = new Scope()) {
        Panel inflow = scope.own(sweeps.inflow(x));
        Panel residual = inflow.plus(constant, 1).plus(x, -1);
        double least = floor;
        Panel size = x.map(entry -> entry + least);
        double worst = residual.combine(size, Gmres::relative).max();
        boolean stalled = !(worst < best / 2);
        if (worst <= tolerance || (stalled && worst <= Math.min(ROUNDING, SLACK * tolerance))) {
          return Optional.of(x);
        } else if (!Double.isFinite(worst)) {
          break;
        }
        best = Math.min(best, worst);
        stalls += stalled ? 1 : 0;
        length = stalled ? Math.min(length + SHORT_CYCLE, LONG_CYCLE) : length;
        // The root is the walk's natural norm; the size itself reaches entries that the root hides.
        Panel scale =
            scope.own((stalled && stalls % 2 == 0 ? size : size.map(Math::sqrt)).persist());
        Panel step = scope.own(cycle(residual, scale, length, tolerance / worst / 10));
        x =
            Scope.replace(
                x,
                x.combine(
                        step,
                        (entry, change) -> Math.max(entry + change, entry * Gmres.LARGEST_FALL))
                    .persist());
      }
    }
    x.close();
    return Optional.empty();
  }

  /** The persisted correction that GMRES finds when entries count in units of {@code scale}. */
  private Panel cycle(Panel residual, Panel scale, int length, double reduction) {
    BinaryOperator<Panel> image =
        (v, x) -> {
          try (Panel left = sweeps.residual(x)) {
            return Panel.compute(1, VisitEquations::less, v, left, scale).persist();
          }
        };
    try (Panel step =
        Gmres.correction(residual.dividedBy(scale), scale, image, reduction, length)) {
      return sweeps.solution(step);
    }
  }

  /** The first column less the second over the third. */
  private static void less(int first, double[][] in, double[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = in[0][row] - (in[2][row] > 0 ? in[1][row] / in[2][row] : 0);
    }
  }
}
