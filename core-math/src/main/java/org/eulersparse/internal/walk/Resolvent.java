package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.Optional;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.krylov.ShiftedInverse;

/**
 * {@code (L + shift)^-1} for {@code L = (D - W) / stay}, on functions of the vertices or, on the
 * left, on masses. For a positive shift it is, but for a factor, where the walk stands after an
 * exponential time.
 *
 * @param solver for {@code D - W + shift * stay}, on some of the vertices
 * @param stay a column, 0 at the other vertices
 */
record Resolvent(DirectedSolver solver, Panel stay, Side side, double shift)
    implements ShiftedInverse, Persisted {
  /** Factors the matrix for all vertices, with a positive shift. The column stays the caller's. */
  static Resolvent shifted(Arcs arcs, Panel stay, Side side, double shift, SolveContext work) {
    try (Panel all = stay.map(own -> 1).persist()) {
      DirectedLaplacian matrix =
          DirectedLaplacian.of(arcs, all, stay.map(own -> own * shift), work);
      return new Resolvent(DirectedSolver.leaking(matrix), stay, side, shift);
    }
  }

  @Override
  public Image times(Panel x, double tolerance) {
    return times(x, stay.map(own -> 1), tolerance);
  }

  /** The same, where the errors that count are those of the result times a positive column. */
  Image times(Panel x, Panel gauge, double tolerance) {
    Panel length = stay.times(solver.matrix().rowScale());
    Panel unscale = side == Side.LEFT ? length : stay.map(Math::signum);
    try (Scope scope = new Scope()) {
      Panel b = scope.own(x.times(side == Side.LEFT ? stay.map(Math::signum) : length).persist());
      if (b.map(Math::abs).max() == 0) {
        return new Image(b.persist(), new double[x.width()]);
      }
      Panel weights = scope.own(unscale.times(gauge).persist());
      SolveContext.Estimate found =
          solver.matrix().work().apart(() -> solve(b, weights, tolerance));
      Panel both = scope.own(found.x());
      int k = x.width();
      Panel sizes = both.columns(k, k).times(weights);
      double error = Math.max(found.error(), Math.ulp(1.0));
      return new Image(
          both.columns(0, k).times(unscale).persist(),
          Arrays.stream(sizes.dots(sizes)).map(square -> error * Math.sqrt(square)).toArray());
    }
  }

  @Override
  public void close() {
    solver.close();
  }

  /**
   * Two persisted blocks of columns: the solution, and the sizes that its errors are relative to.
   */
  private Panel solve(Panel b, Panel weights, double tolerance) {
    int k = b.width();
    if (!solver.isDeep()) {
      Optional<Panel> found =
          solver.attempt(Problem.signed(side, b, x -> units(x, weights), tolerance), null);
      if (found.isPresent()) {
        try (Panel x = found.get()) {
          return Panel.beside(x, x).persist();
        }
      }
    }
    // Each sign alone can be solved for behind any bottleneck, though their difference may cancel.
    try (Panel signs = Panel.beside(b, b.map(x -> -x)).map(x -> Math.max(x, 0)).persist();
        Panel parts =
            solver.solve(Problem.positive(side, signs, tolerance, Preconditioner.FLOOR))) {
      Panel positive = parts.columns(0, k);
      Panel negative = parts.columns(k, k);
      return Panel.beside(positive.plus(negative, -1), positive.plus(negative, 1)).persist();
    }
  }

  /** Each entry's size plus the mean size, so that the errors are relative in L1 and in L2. */
  private static Panel units(Panel x, Panel weights) {
    Panel sizes = x.map(Math::abs).times(weights);
    int vertices = x.vertexSet().vertices();
    double[] means = Arrays.stream(Cells.sums(sizes)).map(sum -> sum / vertices).toArray();
    Panel divisors = weights.map(weight -> weight > 0 ? weight : 1);
    return sizes.plus(sizes.map(size -> 1), means).dividedBy(divisors).persist();
  }
}
