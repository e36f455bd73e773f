package org.eulersparse.internal.paper;

import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.Pivot;
import org.eulersparse.internal.thin.Candidates;
import org.eulersparse.internal.thin.PivotRule;

/**
 * Clears the pieces below a level by pivots, so that each weight becomes a multiple of a power of
 * two. It brings real weights to the paper's form, and takes up what decompositions leave over. The
 * rounding is unbiased and keeps degrees and integers; a forest of arcs stays off the grid.
 */
record GridRounding(LeverageLevel level) implements PivotRule {
  private static final int LONGEST_CYCLE = 200;

  @Override
  public double moving(Tile tile, int arc) {
    return level.moving(tile, arc);
  }

  @Override
  public double cap(Tile tile, int arc) {
    return Binary.grid(tile.resistance(arc), level.threshold());
  }

  /** Every piece needs a share of the quota, which counts cleared remainders here. */
  @Override
  public double removalChance(Candidates candidates, int piece) {
    return 1;
  }

  @Override
  public void pivot(Block block, double[] cap) {
    Pivot.run(block, IntStream.range(0, cap.length).toArray(), piece -> cap[piece], LONGEST_CYCLE);
  }
}
