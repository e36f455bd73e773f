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
 */
record Problem(Side side, Panel b, @Nullable UnaryOperator<Panel> units, double tolerance) {
  /** A problem whose b is nowhere negative. */
  static Problem positive(Side side, Panel b, double tolerance) {
    return new Problem(side, b, null, tolerance);
  }

  boolean isPositive() {
    return units == null;
  }

  /** The persisted units at a guess. */
  Panel unitsAt(Panel x) {
    if (units == null) {
      return x.map(entry -> entry + Preconditioner.FLOOR).persist();
    }
    try (Panel own = units.apply(x)) {
      return own.map(unit -> Math.max(unit, Preconditioner.FLOOR * Preconditioner.FLOOR)).persist();
    }
  }
}
