package org.eulersparse.internal.guided;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;

/** Knows which vertices can take no more variance, so that pivots and gradient steps spare them. */
interface Guide extends Persisted {
  /** Pivots down to about a size, and at the final size to at most that. Closes the old arcs. */
  Arcs pivot(Arcs arcs, long size);

  /** A view of the arcs with their importances. */
  Arcs weigh(Arcs arcs);

  /** Takes note of where the arcs were just seen to err. */
  void observe(ErrorSubspace.Directions directions);

  /** A view of all that lasts from step to step. */
  Panel memory();
}
