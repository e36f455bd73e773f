package org.eulersparse.cycles;

import java.math.BigInteger;
import java.util.Locale;

/** The first {@code size} edges of two arrays of ends. */
record EdgeArrays(int vertices, int[] first, int[] second, int size) {
  private static final int MOST_EDGES = 1 << 29;

  /** A caller's graph, checked. */
  static EdgeArrays checked(int vertices, int[] first, int[] second) {
    if (vertices < 0 || first.length != second.length || first.length > MOST_EDGES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Expected two equally long arrays of at most %d ends, but got %d and %d on %d vertices.",
              MOST_EDGES,
              first.length,
              second.length,
              vertices));
    }
    for (int edge = 0; edge < first.length; edge++) {
      if (Math.min(first[edge], second[edge]) < 0
          || Math.max(first[edge], second[edge]) >= vertices) {
        throw new IllegalArgumentException(
            "Edge " + edge + " has an end outside 0.." + (vertices - 1) + ".");
      }
    }
    return new EdgeArrays(vertices, first, second, first.length);
  }

  /** {@code factor * log2(vertices)}, rounded down, and at least the length of a loop. */
  static int logarithmicLength(int factor, int vertices) {
    return Math.max(1, BigInteger.valueOf(vertices).pow(factor).bitLength() - 1);
  }
}
