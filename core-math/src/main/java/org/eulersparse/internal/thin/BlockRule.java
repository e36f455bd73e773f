package org.eulersparse.internal.thin;

import java.io.Serializable;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;

/** What a round does to arcs. It runs in the tasks. */
public interface BlockRule extends Serializable {
  /** The filter: whether an arc takes part. */
  boolean admits(Tile tile, int arc);

  /** About the chance that an admitted arc goes. Blocks share a round's quota by these. */
  double removalChance(Tile tile, int arc);

  /**
   * Partitions a block of admitted arcs by weight class, decomposes it into cycles, and toggles
   * them.
   */
  void run(Block block);
}
