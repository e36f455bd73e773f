package org.eulersparse.internal.update;

import org.eulersparse.internal.thin.LeverageHistogram;

/**
 * A histogram of positive values with masses, which finds a level from the sum of {@code mass *
 * max(0, 1 - value / level)}: how far the values fall short of it.
 *
 * @param bins for each bin, its mass and then the sum of mass times value
 */
record Shortfalls(double[] bins) {
  private static final int FRACTION_BITS = 6;
  private static final int LEAST_EXPONENT = -12;
  private static final int BINS = 20 << FRACTION_BITS;
  private static final long FIRST = (long) (Double.MAX_EXPONENT + LEAST_EXPONENT) << FRACTION_BITS;

  static Shortfalls empty() {
    return new Shortfalls(new double[2 * BINS]);
  }

  void add(double value, double mass) {
    long bin = (Double.doubleToRawLongBits(value) >>> (52 - FRACTION_BITS)) - FIRST;
    int at = 2 * (int) Math.max(0, Math.min(bin, BINS - 1));
    bins[at] += mass;
    bins[at + 1] += mass * value;
  }

  /** The least level of which the values fall short by this much, or a very high one. */
  double level(double shortfall) {
    return shortfall <= 0 ? 0 : LeverageHistogram.least(level -> at(level) >= shortfall);
  }

  private double at(double level) {
    double sum = 0;
    for (int at = 0; at < bins.length; at += 2) {
      sum += Math.max(0, bins[at] - bins[at + 1] / level);
    }
    return sum;
  }
}
