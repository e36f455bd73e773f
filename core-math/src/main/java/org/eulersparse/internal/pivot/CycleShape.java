package org.eulersparse.internal.pivot;

import org.eulersparse.Cycles;

/** Which cycles weight may move around. */
public enum CycleShape {
  /**
   * Those that change direction at every vertex: each vertex is a source node and a target node.
   */
  ALTERNATING,

  /** All of them. */
  ANY,

  /** Even cycles of an undirected graph: the alternating ones under a random orientation. */
  EVEN;

  /** The shape that keeps what the options promise. */
  public static CycleShape of(Cycles cycles, boolean undirected) {
    if (undirected) {
      return EVEN;
    }
    return cycles == Cycles.ANY ? ANY : ALTERNATING;
  }
}
