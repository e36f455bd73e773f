package org.eulersparse.internal.paper;

/** A weight as a sum of distinct powers of two, its <em>pieces</em>. All of this is exact. */
final class Binary {
  private Binary() {}

  /** The largest power of two that is at most a non-negative value, or zero. */
  static double floor(double value) {
    long bits = Double.doubleToRawLongBits(Math.min(value, Double.MAX_VALUE));
    return Double.longBitsToDouble(
        value >= Double.MIN_NORMAL ? bits & 0x7FF0000000000000L : Long.highestOneBit(bits));
  }

  /** The lightest power of two whose leverage, at this resistance, exceeds a threshold. */
  static double grid(double resistance, double threshold) {
    return Math.max(Double.MIN_VALUE, floor(2 * threshold / resistance));
  }

  /** The sum of a weight's pieces whose leverage is at most a threshold. */
  static double light(double weight, double resistance, double threshold) {
    double grid = grid(resistance, threshold);
    double multiples = weight / grid;
    return multiples >= 0x1p53 ? 0 : weight - Math.floor(multiples) * grid;
  }
}
