package org.eulersparse.internal.factor;

import java.io.Serializable;
import org.eulersparse.internal.engine.Hashing;

/**
 * How to factor.
 *
 * @param taskArcs the arcs and vertices that one task aims to be given
 * @param exactWork a vertex is eliminated exactly while its fill, times the vertices left in its
 *     task, is at most this
 */
public record Plan(MatrixKind kind, int taskArcs, double exactWork, long seed)
    implements Serializable {
  /** The same with the random numbers of one step. */
  public Plan at(long step) {
    return new Plan(kind, taskArcs, exactWork, Hashing.mix(seed, step));
  }
}
