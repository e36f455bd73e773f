package org.eulersparse.internal.paper;

import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.thin.BlockRule;

/**
 * Algorithm 3, on one block: one fair coin for each short cycle of light pieces. The clockwise
 * pieces are doubled and the others dropped, or the other way round.
 */
record CycleSparsifyOnce(Level level, CycleFinder finder) implements BlockRule {
  @Override
  public boolean admits(Tile tile, int arc) {
    return level.admits(tile, arc);
  }

  @Override
  public double removalChance(Tile tile, int arc) {
    return tile.leverage(arc) <= level.threshold() ? 0.5 : 0;
  }

  @Override
  public void run(Block block) {
    double[] weights = block.weight();
    for (Cycle cycle : finder.find(block, level.threshold())) {
      // Decided before the coin is seen, so that a partial round has mean zero too.
      if (Math.max(cycle.removedBy(1, weights), cycle.removedBy(-1, weights)) <= block.quota()) {
        double coin = block.random().nextBoolean() ? 1 : -1;
        block.spend(cycle.removedBy(coin, weights));
        cycle.addTo(weights, coin, -coin);
        cycle.arcs().forEach(block::finish);
      }
    }
  }
}
