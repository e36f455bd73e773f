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

  /** Visits below this are too near the floor for anything to be built on them. */
  static final double NEGLIGIBLE = 1e-105;

  /** The most times that a factor raises a weight of one row to its least. */
  private static final double MOST_RAISED = 1e10;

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
                    arc -> product(tile.weight(arc), scales.ofSource(tile.src(arc), 0))));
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
    return factor != null && factor.quality().exact() && !factor.quality().cutOff();
  }

  /** Whether every vertex was eliminated, so that a solve is a guess of the whole solution. */
  boolean isComplete() {
    return factor != null && factor.quality().complete();
  }

  /** Whether it has all the matrix's bottlenecks, so that a small correction is a small error. */
  boolean isTrusted() {
    return factor != null && isComplete() && !factor.quality().cutOff();
  }

  /** The most by which underflow has changed the weights of a row of the matrix. */
  double underflow() {
    return MOST_RAISED * Factor.LEAST_WEIGHT * Math.max(1, scale.map(own -> 1 / own).max());
  }

  @Override
  public void close() {
    scale.close();
    if (factor != null) {
      factor.close();
    }
  }

  /** A scaled weight, which does not underflow to zero. */
  static double product(double weight, double scale) {
    return weight == 0 ? 0 : Math.max(weight * scale, Double.MIN_NORMAL);
  }
}
