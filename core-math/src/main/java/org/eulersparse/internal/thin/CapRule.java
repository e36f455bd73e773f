package org.eulersparse.internal.thin;

import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.Pivot;

/**
 * Drives each arc whose weight times importance is under a threshold to zero or up to the
 * threshold, by pivots.
 *
 * @param threshold may be infinite, and then only a forest is left
 * @param step if positive, caps are multiples of it, so weights that are multiples stay so
 */
public record CapRule(double threshold, double step) implements PivotRule {
  /**
   * An arc takes part if it fills less of its cap than a share between these two, drawn from its
   * hash. Topping up every arc that is nearly full would cost a cycle each and remove almost none.
   */
  private static final double ALWAYS = 0.7;

  private static final double NEVER = 0.97;

  /** The longest cycle in the last block of a round, if there is a threshold. */
  private static final int LONGEST_LAST = 600;

  @Override
  public double moving(Tile tile, int arc) {
    double bar = NEVER - (NEVER - ALWAYS) * Hashing.unit(Hashing.mix(0, tile.key(arc)));
    return tile.weight(arc) < cap(tile, arc) * bar ? tile.weight(arc) : 0;
  }

  /** The chance that an arc goes, by the share of its cap that it fills. */
  static double removalChance(double fill) {
    return Math.max(0, Math.min(1, (NEVER - fill) / (NEVER - ALWAYS))) * (1 - fill);
  }

  @Override
  public double removalChance(Candidates candidates, int piece) {
    return 1 - candidates.pieces().weight(piece) / candidates.cap()[piece];
  }

  @Override
  public void pivot(Block block, double[] cap) {
    pivot(block, IntStream.range(0, cap.length).toArray(), cap);
  }

  /** Pivots on some of a block's arcs. */
  void pivot(Block block, int[] arcs, double[] cap) {
    CycleGraph network = block.network();
    int[] open = arcs;
    for (long before = Long.MAX_VALUE; 2L * open.length <= before; ) {
      int side = SubBlocks.side(network.nodes(), open.length);
      if (side < 2) {
        break;
      }
      before = open.length;
      int nodes = network.nodes() / side;
      open =
          Primitives.concatInts(
              SubBlocks.of(network, open, side)
                  .map(
                      cell ->
                          Pivot.byWeightClass(block, cell, cap, nodes, true, Pivot.LONGEST_EARLY))
                  .toList());
    }
    int last = Double.isInfinite(threshold) ? Integer.MAX_VALUE : LONGEST_LAST;
    Pivot.byWeightClass(
        block, open, cap, network.nodes(), true, block.last() ? last : Pivot.LONGEST_EARLY);
  }

  @Override
  public double cap(Tile tile, int arc) {
    double cap = Primitives.halfPrecision(threshold / tile.importance(arc));
    return step > 0 ? Math.rint(cap / step) * step : cap;
  }
}
