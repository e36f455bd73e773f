package org.eulersparse.internal.thin;

import java.util.List;
import java.util.function.DoublePredicate;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Figures;

/**
 * A fine histogram of the arcs' leverages, and what it predicts about a threshold. Where arcs have
 * importances, these take the place of their sensitivities.
 */
public final class LeverageHistogram {
  private static final int FRACTION_BITS = 6;
  private static final int LEAST_EXPONENT = -48;
  private static final int OCTAVES = 56;
  private static final int BINS = OCTAVES << FRACTION_BITS;
  private static final int BISECTIONS = 40;

  /** Per bin, the number of arcs and then the sum of their leverages. */
  private final double[] bins;

  private LeverageHistogram(double[] bins) {
    this.bins = bins;
  }

  public static LeverageHistogram of(Arcs arcs) {
    return new LeverageHistogram(arcs.reduce(Reduction.SUM, (i, tile) -> histogram(tile)));
  }

  /** The expected number of arcs left if each goes to zero or to the threshold, unbiased. */
  public double survivors(double threshold) {
    double sum = 0;
    for (int at = 0; at < bins.length; at += 2) {
      boolean full = bins[at + 1] >= bins[at] * threshold;
      sum +=
          full
              ? bins[at]
              : bins[at] * (1 - CapRule.removalChance(bins[at + 1] / bins[at] / threshold));
    }
    return sum;
  }

  /** The threshold that leaves this many survivors. */
  public double threshold(double survivors) {
    return least(threshold -> survivors(threshold) <= survivors);
  }

  /** The variance that a threshold adds, per unit of leverage. */
  public double variance(double threshold) {
    double sum = 0;
    double total = 0;
    for (int at = 0; at < bins.length; at += 2) {
      sum += bins[at] == 0 ? 0 : bins[at + 1] * Math.max(0, threshold - bins[at + 1] / bins[at]);
      total += bins[at + 1];
    }
    return total == 0 ? 0 : sum / total;
  }

  /** The arcs by octave of leverage. */
  public List<Figures.Bin> octaves(int arcsPerEntry) {
    long[] counts = new long[OCTAVES];
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin >> FRACTION_BITS] += Math.round(bins[2 * bin]) * arcsPerEntry;
    }
    return Figures.Bin.of(counts, LEAST_EXPONENT);
  }

  /** The least threshold that passes a test which larger ones pass too, or a very large one. */
  public static double least(DoublePredicate test) {
    double low = Math.scalb(1.0, 2 * LEAST_EXPONENT);
    double high = Math.scalb(1.0, LEAST_EXPONENT + OCTAVES);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low * high);
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static double[] histogram(Tile tile) {
    double[] bins = new double[2 * BINS];
    long first = (long) (Double.MAX_EXPONENT + LEAST_EXPONENT) << FRACTION_BITS;
    for (int arc = 0; arc < tile.size(); arc++) {
      double leverage = tile.weight(arc) * tile.importance(arc);
      long bin = (Double.doubleToRawLongBits(leverage) >>> (52 - FRACTION_BITS)) - first;
      int at = 2 * (int) Math.max(0, Math.min(bin, BINS - 1));
      bins[at]++;
      bins[at + 1] += leverage;
    }
    return bins;
  }
}
