package org.eulersparse.internal.walk;

import org.eulersparse.internal.components.Reach;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.solve.NotConvergedException;
import org.jspecify.annotations.Nullable;

/** Expected times, or costs, until the walk reaches a set of vertices. */
final class Hitting {
  /** Far below the shortest stay, and so below every time. */
  private static final double FLOOR = 1e-3;

  /** A smaller chance to arrive has too few digits to divide by. */
  private static final double LEAST_CHANCE = 1e-250;

  private Hitting() {}

  /**
   * A persisted column of times.
   *
   * @param targets a persisted column, positive at the targets
   * @param stay a column: the out-weight of a walk in steps, and 1 for rates
   */
  static Panel times(Systems systems, Panel targets, Panel stay) {
    return totals(systems, targets, stay, null, null);
  }

  /**
   * The persisted column of {@link MarkovChain#hitting(Panel, Panel, Panel)}. Given arrival, the
   * total is that of the costs times the chance to arrive, divided by the chance at the start.
   */
  static Panel totals(
      Systems systems, Panel targets, Panel stay, @Nullable Panel costs, @Nullable Panel avoided) {
    try (Scope scope = new Scope()) {
      Arcs stopped =
          scope.own(stoppedAt(systems, avoided == null ? targets : targets.plus(avoided, 1)));
      Panel stranded = scope.own(reaching(stopped, targets)).map(arrives -> 1 - arrives);
      Panel infinite = avoided == null ? scope.own(reaching(stopped, stranded)) : stranded;
      Panel active = infinite.combine(targets, (lost, target) -> lost > 0 || target > 0 ? 0 : 1);
      double tolerance = systems.work().tolerance();
      Panel found;
      if (avoided == null) {
        found = scope.own(sums(systems, active, stay, costs, null, tolerance));
      } else {
        Panel chances = scope.own(chances(systems, active, targets, tolerance / 4));
        found = scope.own(sums(systems, active, stay, costs, chances, tolerance / 2));
      }
      return found
          .combine(infinite, (time, lost) -> lost > 0 ? Double.POSITIVE_INFINITY : time)
          .persist();
    }
  }

  /** The persisted totals at the active vertices, and 0 elsewhere. */
  private static Panel sums(
      Systems systems,
      Panel active,
      Panel stay,
      @Nullable Panel costs,
      @Nullable Panel chances,
      double tolerance) {
    DirectedSolver solver = systems.among(active);
    Panel charges = costs == null ? stay : bySign(costs).times(stay);
    Panel perVisit = charges.times(active).times(solver.matrix().rowScale());
    // Times are found in the unit of the shortest stay, and costs in that of the costliest visit.
    double scale =
        costs == null
            ? perVisit.map(own -> own > 0 ? 1 / own : 0).max()
            : 1 / Math.max(perVisit.max(), Double.MIN_NORMAL);
    double floor = costs == null ? FLOOR : systems.work().floor();
    Panel scaled = perVisit.map(own -> own * scale);
    if (chances != null) {
      floor /= Math.max(1, active.dividedBy(chances).max());
      scaled = scaled.times(chances);
      charges = charges.times(chances);
    }
    try (Panel b = scaled.persist();
        Panel x = solver.solve(Problem.positive(Side.RIGHT, b, tolerance, floor))) {
      Panel parts = x.map(sum -> sum > 0 ? sum / scale : 0);
      Panel totals = chances == null ? parts : parts.dividedBy(chances);
      if (!(scale > 0 || costs == null) || !(totals.max() < Double.POSITIVE_INFINITY)) {
        throw new NotConvergedException("A time is too long for 64-bit floats.");
      }
      Audit.hitting(systems, parts, charges, active, costs == null ? 0 : floor / scale);
      return (totals.width() == 1 ? totals : totals.column(0).plus(totals.column(1), -1)).persist();
    }
  }

  /** A view of the costs or, if some are negative, of the sizes of each sign side by side. */
  private static Panel bySign(Panel costs) {
    Panel negated = costs.map(cost -> -cost);
    return negated.max() > 0 ? Panel.beside(costs, negated).map(cost -> Math.max(cost, 0)) : costs;
  }

  /** The persisted chance to go from each active vertex to a target through active ones alone. */
  private static Panel chances(Systems systems, Panel active, Panel targets, double tolerance) {
    DirectedSolver solver = systems.among(active);
    systems.work().passed();
    try (Scope scope = new Scope()) {
      // Against -1 at the targets, the Laplacian gives the weight of the arcs that lead there.
      Panel others = targets.map(mark -> mark > 0 ? -1 : 0);
      Panel direct =
          scope.own(Products.laplacian(systems.arcs(), others, Pass.Ends.SOURCES)).times(active);
      Panel b = scope.own(direct.times(solver.matrix().rowScale()).persist());
      Problem problem = Problem.positive(Side.RIGHT, b, tolerance / 2, LEAST_CHANCE);
      Panel chances = scope.own(solver.solve(problem)).times(active);
      if (active.combine(chances, (in, chance) -> chance < LEAST_CHANCE ? in : 0).max() > 0) {
        throw new NotConvergedException(
            "From some vertex the walk arrives with a chance below 1e-250, which is too small to"
                + " condition on in 64-bit floats.");
      }
      Audit.hitting(systems, chances, direct, active, 0);
      return chances.persist();
    }
  }

  /** The persisted arcs that leave no target, in a tiling for {@link #reaching}. */
  static Arcs stoppedAt(Systems systems, Panel targets) {
    try (Arcs stopped =
        Pass.rewrite(
                systems.arcs(),
                targets,
                Pass.Ends.SOURCES,
                (i, tile, marks) -> tile.filter(arc -> !(marks.ofSource(tile.src(arc), 0) > 0)))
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
