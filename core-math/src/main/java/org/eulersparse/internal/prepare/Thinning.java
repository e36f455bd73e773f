package org.eulersparse.internal.prepare;

import org.eulersparse.internal.graph.Arcs;

/** A way to remove arcs from a flow while keeping its degrees. */
@FunctionalInterface
public interface Thinning {
  /**
   * Thins to just at most {@code target} arcs, or to as few as it can if that is out of reach.
   *
   * @param from persisted arcs with resistances: the flow, or an earlier result, which the method
   *     may pass over for the flow. They stay open.
   * @return other arcs, with resistances
   */
  Approximation thin(Arcs from, long target);

  /** A first guess at this method's error as a multiple of the unsteered one. */
  default double errorRatio() {
    return 1;
  }

  /** About the most steps of steering that one size takes. */
  default int steeringSteps() {
    return 0;
  }
}
