package org.eulersparse.internal.thin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Buckets;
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
   * Each arc takes part below its own share of its cap, between these two. Topping up every arc
   * that is nearly full would cost a cycle each and remove almost none.
   */
  private static final double ALWAYS = 0.7;

  private static final double NEVER = 0.97;

  /** A weight class is run once it has this many arcs per node; a thinner one joins the next. */
  private static final int DENSE_CLASS = 4;

  /** Longer cycles are not worth their time while another stage will follow. */
  private static final int LONGEST_EARLY = 300;

  private static final int LONGEST_LAST = 600;

  @Override
  public double moving(Tile tile, int arc) {
    double bar = NEVER - (NEVER - ALWAYS) * Hashing.unit(Hashing.mix(0, tile.key(arc)));
    return tile.weight()[arc] < cap(tile, arc) * bar ? tile.weight()[arc] : 0;
  }

  /** The chance that an arc goes, by the share of its cap that it fills. */
  static double removalChance(double fill) {
    return Math.max(0, Math.min(1, (NEVER - fill) / (NEVER - ALWAYS))) * (1 - fill);
  }

  @Override
  public double removalChance(Candidates candidates, int piece) {
    return 1 - candidates.pieces().weight()[piece] / candidates.cap()[piece];
  }

  @Override
  public void pivot(Block block, double[] cap) {
    CycleGraph network = block.network();
    int[] open = IntStream.range(0, cap.length).toArray();
    for (long before = Long.MAX_VALUE; 2L * open.length <= before; ) {
      int side = SubBlocks.side(network.nodes(), open.length);
      if (side < 2) {
        break;
      }
      before = open.length;
      open =
          Primitives.concatInts(
              SubBlocks.of(network, open, side)
                  .map(arcs -> byClass(block, arcs, network.nodes() / side, cap, false))
                  .toList());
    }
    byClass(block, open, network.nodes(), cap, block.last());
  }

  /** Pivots from the lightest weight class up, and returns the arcs that reached no bound. */
  private int[] byClass(Block block, int[] arcs, int nodes, double[] cap, boolean last) {
    Buckets classes = Buckets.byExponent(Primitives.select(block.weight(), arcs), false);
    int[] order = Primitives.select(arcs, classes.order());
    long dense = (long) DENSE_CLASS * nodes;
    int[] open = new int[0];
    int from = 0;
    for (int to : classes.starts()) {
      boolean heaviest = to == arcs.length;
      if (to > from
          && block.quota() > 0
          && (heaviest || Math.min(to - from, arcs.length - to) >= dense)) {
        int[] next = Arrays.copyOf(open, open.length + to - from);
        System.arraycopy(order, from, next, open.length, to - from);
        open = Pivot.run(block, next, arc -> cap[arc], longest(heaviest && last));
        from = to;
      }
    }
    return open;
  }

  private int longest(boolean last) {
    if (!last) {
      return LONGEST_EARLY;
    }
    return Double.isInfinite(threshold) ? Integer.MAX_VALUE : LONGEST_LAST;
  }

  @Override
  public double cap(Tile tile, int arc) {
    double cap = Primitives.halfPrecision(threshold / tile.importance(arc));
    return step > 0 ? Math.rint(cap / step) * step : cap;
  }
}
