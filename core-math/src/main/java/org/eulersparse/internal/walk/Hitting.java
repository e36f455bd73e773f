package org.eulersparse.internal.walk;

import org.eulersparse.internal.components.Reach;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;

/** Expected times to reach a set of vertices. */
final class Hitting {
  private Hitting() {}

  /**
   * A persisted column of times.
   *
   * @param targets a persisted column, positive at the targets
   * @param stay a column: the out-weight of a walk in steps, and 1 for rates
   */
  static Panel times(Systems systems, Panel targets, Panel stay) {
    try (Scope scope = new Scope()) {
      Arcs stopped = scope.own(stoppedAt(systems, targets));
      Panel arriving = scope.own(reaching(stopped, targets));
      Panel unsure = scope.own(reaching(stopped, arriving.map(arrives -> 1 - arrives)));
      Panel active = unsure.combine(targets, (lost, target) -> lost > 0 || target > 0 ? 0 : 1);
      DirectedSolver solver = systems.among(active);
      Panel cost = stay.times(active).times(solver.matrix().rowScale());
      // Times are found in the unit of the shortest stay, so that none lies near the floor.
      double fastest = cost.map(own -> own > 0 ? 1 / own : 0).max();
      Panel b = scope.own(cost.map(own -> own * fastest).persist());
      Panel times =
          scope.own(
              solver.solve(Problem.positive(Side.RIGHT, b, systems.work().tolerance()), null));
      if (times.max() / fastest == Double.POSITIVE_INFINITY) {
        throw DirectedSolver.outOfRange();
      }
      return times
          .combine(
              unsure,
              (time, lost) -> lost > 0 ? Double.POSITIVE_INFINITY : time > 0 ? time / fastest : 0)
          .persist();
    }
  }

  /** The persisted arcs that leave no target, in a tiling for {@link #reaching}. */
  static Arcs stoppedAt(Systems systems, Panel targets) {
    try (Arcs stopped =
        Pass.rewrite(
                systems.arcs(),
                targets,
                Pass.Ends.SOURCES,
                (i, tile, marks) -> tile.filter(arc -> !(marks.ofSource(tile.src()[arc], 0) > 0)))
            .persist()) {
      return Reach.gathered(stopped, systems.work().taskArcs());
    }
  }

  /** A persisted column: 1 where a path leads to a vertex with a positive mark, and else 0. */
  static Panel reaching(Arcs arcs, Panel marks) {
    try (Panel least = Reach.leastAhead(arcs, marks.map(mark -> mark > 0 ? 0 : Reach.NONE))) {
      return least.map(label -> label == 0 ? 1 : 0).persist();
    }
  }
}
