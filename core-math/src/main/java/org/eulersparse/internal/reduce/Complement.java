package org.eulersparse.internal.reduce;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;

/**
 * The Schur complement, or a sparse stand-in, with the terminals numbered from 0.
 *
 * @param rows persisted and sorted; shard i has the arcs out of group i
 * @param lost for each terminal, the weight that never comes to a terminal
 * @param periods if timed, each terminal's out-weight times the time until the next terminal
 */
record Complement(
    Ranges ranges,
    Shards<Tile> rows,
    double[] lost,
    double[] periods,
    ReductionFigures.Derivation work)
    implements Persisted {
  @Override
  public void close() {
    rows.close();
  }
}
