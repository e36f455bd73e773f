package org.eulersparse.internal.walk;

import java.util.function.UnaryOperator;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.jspecify.annotations.Nullable;

/**
 * Right-hand sides for a {@link DirectedLaplacian}, and how exactly to solve for them.
 *
 * @param b persisted, and the caller's
 * @param units from a persisted guess, the persisted size that each entry's error is relative to.
 *     Null if b is nowhere negative, and each entry is to be right relative to itself.
 * @param floor no error is measured relative to less than this
 */
record Problem(
    Side side, Panel b, @Nullable UnaryOperator<Panel> units, double tolerance, double floor) {
  /** A problem whose b is nowhere negative. */
  static Problem positive(Side side, Panel b, double tolerance, double floor) {
    return new Problem(side, b, null, tolerance, floor);
  }

  /** A problem whose b has both signs. */
  static Problem signed(Side side, Panel b, UnaryOperator<Panel> units, double tolerance) {
    return new Problem(side, b, units, tolerance, Preconditioner.FLOOR * Preconditioner.FLOOR);
  }

  boolean isPositive() {
    return units == null;
  }

  /** The persisted units at a guess. */
  Panel unitsAt(Panel x) {
    double least = Math.max(floor, Double.MIN_NORMAL);
    if (units == null) {
      return x.map(entry -> entry + least).persist();
    }
    try (Panel own = units.apply(x)) {
      return own.map(unit -> Math.max(unit, least)).persist();
    }
  }
}
