package org.eulersparse.internal.paper;

import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.Pivot;
import org.eulersparse.internal.thin.BlockRule;

/**
 * Clears the pieces below a level by pivots, so that each weight becomes a multiple of a power of
 * two. It brings real weights to the paper's form, and takes up what decompositions leave over. The
 * rounding is unbiased and keeps degrees and integers; a forest of arcs stays off the grid.
 */
record GridRounding(Level level) implements BlockRule {
  private static final int LONGEST_CYCLE = 200;

  @Override
  public boolean admits(Tile tile, int arc) {
    return level.admits(tile, arc);
  }

  /** Every arc needs a share of the quota, which counts cleared remainders here. */
  @Override
  public double removalChance(Tile tile, int arc) {
    return 1;
  }

  @Override
  public void run(Block block) {
    double[] resistance = block.tile().resistance();
    double[] weight = block.weight();
    double[] heavy = new double[weight.length];
    for (int arc = 0; arc < weight.length; arc++) {
      double light = Binary.light(weight[arc], resistance[arc], level.threshold());
      heavy[arc] = weight[arc] - light;
      weight[arc] = light;
    }
    Pivot.run(
        block,
        IntStream.range(0, weight.length).toArray(),
        arc -> Binary.grid(resistance[arc], level.threshold()),
        LONGEST_CYCLE);
    for (int arc = 0; arc < weight.length; arc++) {
      if (weight[arc] == 0) {
        block.finish(arc);
      }
      weight[arc] += heavy[arc];
    }
  }
}
