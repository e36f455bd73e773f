package org.eulersparse;

import java.util.Arrays;
import java.util.Locale;

/**
 * A weighted directed graph as three arrays of equal length. Repeated arcs add up, and an arc of
 * weight zero is no arc.
 *
 * <p>The arrays are not copied, and the library never changes them.
 */
public final class EdgeList {
  private final long[] src;
  private final long[] dst;
  private final double[] weight;

  private EdgeList(long[] src, long[] dst, double[] weight) {
    this.src = src;
    this.dst = dst;
    this.weight = weight;
  }

  /**
   * The arcs {@code src[i] -> dst[i]} of weight {@code weight[i]}.
   *
   * @throws BadInputException if the lengths differ
   */
  public static EdgeList of(long[] src, long[] dst, double[] weight) {
    if (src.length != dst.length || src.length != weight.length) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The arrays differ in length: src has %d entries, dst %d and weight %d.",
              src.length,
              dst.length,
              weight.length));
    }
    return new EdgeList(src, dst, weight);
  }

  /** The arcs {@code src[i] -> dst[i]}, each of weight 1. */
  public static EdgeList of(long[] src, long[] dst) {
    double[] ones = new double[src.length];
    Arrays.fill(ones, 1);
    return of(src, dst, ones);
  }

  /** The length of the arrays. */
  public int size() {
    return src.length;
  }

  /** The source of each arc. */
  public long[] src() {
    return src;
  }

  /** The target of each arc. */
  public long[] dst() {
    return dst;
  }

  /** The weight of each arc. */
  public double[] weight() {
    return weight;
  }
}
