package org.eulersparse.internal.walk;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.factor.Factor;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.jspecify.annotations.Nullable;

/**
 * An approximate inverse of a {@link DirectedLaplacian}: a factor of its flows, or its diagonal.
 *
 * @param scale persisted: what turns each row into flows, or without a factor one over the diagonal
 */
record Preconditioner(@Nullable Factor factor, Panel scale) implements Persisted {
  /** Scales lie between this and its inverse. Flows below it no longer count. */
  static final double FLOOR = 1e-130;

  /** A pivot below this owes too much to the least weight that a factor keeps. */
  private static final double LEAST_PIVOT = 1e-270;

  /** Where flows are this small, it does no harm that sampling has cut the graph. */
  private static final double HARMLESS_CUT = 1e10 * FLOOR;

  static Preconditioner diagonal(DirectedLaplacian matrix) {
    return new Preconditioner(null, matrix.diagonal().map(entry -> 1 / entry).persist());
  }

  /**
   * @param guess about how often the walk visits each vertex
   */
  static Preconditioner factor(DirectedLaplacian matrix, Panel guess, Plan plan) {
    Panel scale = inRange(guess).persist();
    Arcs flows =
        Pass.rewrite(
            matrix.arcs(),
            scale,
            Pass.Ends.SOURCES,
            (i, tile, scales) ->
                tile.reweighted(
                    arc -> product(tile.weight()[arc], scales.ofSource(tile.src()[arc], 0))));
    Factor factor =
        Factor.of(
            flows,
            matrix.leak().combine(scale, Preconditioner::product),
            matrix.diagonal().times(scale),
            plan);
    matrix.work().factored(factor);
    return new Preconditioner(factor, scale);
  }

  /** A view of visits as scales: shifted down if they are too large, and floored. */
  static Panel inRange(Panel visits) {
    double shift = Math.min(1, 1 / FLOOR / visits.max());
    return visits.map(own -> Math.max(own * shift, FLOOR));
  }

  /** The persisted approximate solution for each column. */
  Panel solve(Panel right, Side side) {
    if (factor == null) {
      return right.times(scale).persist();
    } else if (side == Side.RIGHT) {
      return factor.solve(right.times(scale), side);
    }
    try (Panel potentials = factor.solve(right, side)) {
      return potentials.times(scale).persist();
    }
  }

  /** Whether it is the inverse, up to rounding. */
  boolean isExact() {
    return factor != null && factor.quality().exact() && factor.quality().heaviestCut() == 0;
  }

  /** Whether every vertex was eliminated, so that a solve is a guess of the whole solution. */
  boolean isComplete() {
    return factor != null && factor.quality().complete();
  }

  /** Whether it has all the matrix's bottlenecks, so that a small correction is a small error. */
  boolean isTrusted() {
    return factor != null && isComplete() && factor.quality().heaviestCut() < HARMLESS_CUT;
  }

  /** Whether the walk is trapped somewhere for longer than a double can tell. */
  boolean isOutOfRange() {
    return factor != null && factor.quality().leastPivot() < LEAST_PIVOT;
  }

  @Override
  public void close() {
    scale.close();
    if (factor != null) {
      factor.close();
    }
  }

  private static double product(double weight, double scale) {
    return weight == 0 ? 0 : Math.max(weight * scale, Double.MIN_NORMAL);
  }
}
