package org.eulersparse.internal.generate;

/** Random permutations that are computed point by point and never stored. */
final class Permutations {
  /** Fewer bits than this mix too poorly. */
  private static final int LEAST_MASK = 0xFF;

  private Permutations() {}

  /**
   * The image of {@code point} under the permutation of {@code 0..size-1} that well-mixed bits
   * choose. A keyed bijection of the next power of two is repeated until it lands in range.
   */
  static int apply(long key, int size, int point) {
    long mask = -1L >>> Long.numberOfLeadingZeros((size - 1) | LEAST_MASK);
    int shift = (Long.bitCount(mask) + 1) / 2;
    long x = point;
    do {
      for (int round = 0; round < 4; round++) {
        long bits = Long.rotateLeft(key, 17 * round);
        x = (x * (bits | 1) + (bits >>> 32)) & mask;
        x ^= x >>> shift;
      }
    } while (x >= size);
    return (int) x;
  }

  /** How many random permutations of {@code size} points give a point so many other images. */
  static int neededFor(double images, int size) {
    if (size < 2) {
      return 0;
    }
    double share = Math.min(images, size - 1.5) / (size - 1);
    return (int) Math.max(1, Math.round(StrictMath.log1p(-share) / StrictMath.log1p(-1.0 / size)));
  }
}
