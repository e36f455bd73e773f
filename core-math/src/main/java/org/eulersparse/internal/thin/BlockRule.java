package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Tile;

/** What a round does to arcs. All but {@link #run} is called in the tasks. */
public interface BlockRule extends Serializable {
  /** How much of an arc's weight takes part; zero if the filter stops it. */
  double moving(Tile tile, int arc);

  /** The filter: the moving weight of a tile's arcs, as pieces. */
  Candidates filter(Tile tile);

  /** About the chance that a piece's arc goes. Blocks share a round's quota by these. */
  double removalChance(Candidates candidates, int piece);

  /** Whether a cycle may have pieces of different weight classes. */
  boolean mixesClasses();

  /** Moves weight around the cycles of each block. The results are persisted. */
  Shards<BlockResult> run(Shards<Candidates> blocks, BlockStage stage, RoundLog log);

  /** The weight of each arc of a tile, once what became of its pieces has come back. */
  default double[] weights(Tile tile, List<Tile> returned) {
    double[] weights = new double[tile.size()];
    for (int arc = 0; arc < weights.length; arc++) {
      weights[arc] = tile.weight(arc) - moving(tile, arc);
    }
    returned.forEach(pieces -> tile.addWeights(pieces, weights));
    return weights;
  }
}
