package org.eulersparse.internal.paper;

import java.io.Serializable;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.thin.LeverageHistogram;

/**
 * The filter of one round. Rounds double the threshold, and each clears one more binary digit.
 *
 * @param threshold the greatest leverage of a piece that moves
 * @param last the threshold that is expected to reach the wanted size. An arc that could not vanish
 *     even then stays out, since moving its pieces would only add error.
 */
record LeverageLevel(double threshold, double last) implements Serializable {
  /**
   * Rounding to a power of two whose leverage lies in (t, 2t] removes as many arcs as rounding to
   * the leverage t divided by this.
   */
  private static final double MEAN_YIELD = 0.72;

  /** The level that lies some doublings before the one that should leave {@code target} arcs. */
  static LeverageLevel first(Arcs arcs, long target, int doublings) {
    double last = MEAN_YIELD * LeverageHistogram.of(arcs).threshold((double) target);
    return new LeverageLevel(Math.scalb(last, -doublings), last);
  }

  /** This level with its threshold multiplied. */
  LeverageLevel times(double factor) {
    return new LeverageLevel(threshold * factor, Math.max(last, threshold * factor));
  }

  /** Whether an arc takes part. */
  boolean admits(Tile tile, int arc) {
    return moving(tile, arc) > 0;
  }

  /** The sum of those of an arc's pieces that take part. */
  double moving(Tile tile, int arc) {
    double weight = tile.weight(arc);
    double resistance = tile.resistance(arc);
    return weight < Binary.grid(resistance, last) ? Binary.light(weight, resistance, threshold) : 0;
  }
}
