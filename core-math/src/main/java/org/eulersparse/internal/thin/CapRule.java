package org.eulersparse.internal.thin;

import java.util.Arrays;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Tile;

/**
 * Drives each arc of leverage under a threshold to zero or up to the threshold, by pivots.
 *
 * @param threshold may be infinite, and then only a forest is left
 * @param step if positive, caps are multiples of it, so weights that are multiples stay so
 */
public record CapRule(double threshold, double step) implements BlockRule {
  /** An arc this close to its cap is at it, but for rounding. */
  private static final double FULL = 1 - 1e-9;

  /** A weight class is run once it has this many arcs per node; a thinner one joins the next. */
  private static final int DENSE_CLASS = Integer.getInteger("dense", 4);

  /** Longer cycles are not worth their time while another sweep will follow. */
  private static final int LONGEST_EARLY = Integer.getInteger("early", 40);

  private static final int LONGEST_LAST = Integer.getInteger("last", 200);

  @Override
  public boolean admits(Tile tile, int arc) {
    return tile.weight()[arc] < cap(tile, arc) * FULL;
  }

  @Override
  public double removalChance(Tile tile, int arc) {
    return 1 - tile.weight()[arc] / cap(tile, arc);
  }

  @Override
  public void run(Block block) {
    Tile tile = block.tile();
    Buckets classes = Buckets.byExponent(tile.weight(), false);
long dense = (long) DENSE_CLASS * block.network().nodes();
    int[] open = new int[0];
    int from = 0;
    for (int to : classes.starts()) {
      boolean heaviest = to == tile.size();
      if (to > from
          && block.quota() > 0
          && (heaviest || Math.min(to - from, tile.size() - to) >= dense)) {
        int[] arcs = Arrays.copyOf(open, open.length + to - from);
        System.arraycopy(classes.order(), from, arcs, open.length, to - from);
        open = Pivot.run(block, arcs, arc -> cap(tile, arc), longest(heaviest && block.last()));
        from = to;
      }
    }
  }

  private int longest(boolean last) {
    if (!last) {
      return LONGEST_EARLY;
    }
    return Double.isInfinite(threshold) ? Integer.MAX_VALUE : LONGEST_LAST;
  }

  private double cap(Tile tile, int arc) {
    double cap = threshold / tile.resistance()[arc];
    return step > 0 ? Math.rint(cap / step) * step : cap;
  }
}
