package org.eulersparse.internal.walk;

import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.solve.NotConvergedException;

/** The expected time spent at each vertex before the walk ends: a row of the fundamental matrix. */
final class Sojourns {
  private Sojourns() {}

  /** The persisted column of {@link MarkovChain#visits}, from persisted columns. */
  static Panel times(Systems systems, Panel start, Panel targets, Panel stay) {
    SolveContext work = systems.work();
    try (Scope scope = new Scope()) {
      // In a closed class that holds a target, the walk goes on until it meets one.
      Panel classTargets = scope.own(systems.byClass(Reduction.MAX, targets));
      Panel ends = systems.inClass().combine(classTargets, (in, some) -> some > 0 ? 0 : in);
      Panel active = scope.own(ends.combine(targets, (end, at) -> end + at > 0 ? 0 : 1).persist());
      Panel b = scope.own(start.times(active).persist());
      if (b.max() == 0) {
        return b.persist();
      }
      DirectedSolver solver = systems.among(active);
      Panel length = stay.times(solver.matrix().rowScale()).times(active);
      double floor = work.floor() / Math.max(1, length.max());
      Panel x = scope.own(solver.solve(Problem.positive(Side.LEFT, b, work.tolerance(), floor)));
      Panel times = x.times(length);
      if (!(times.max() < Double.POSITIVE_INFINITY)) {
        throw new NotConvergedException("A time is too long for 64-bit floats.");
      }
      Audit.visits(systems, times, b, stay, active);
      return times.persist();
    }
  }
}
