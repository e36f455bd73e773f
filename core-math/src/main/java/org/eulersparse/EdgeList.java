package org.eulersparse;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
  private final double @Nullable [] factor;

  private EdgeList(long[] src, long[] dst, double[] weight, double @Nullable [] factor) {
    this.factor = factor;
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
    return new EdgeList(src, dst, weight, null);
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

  /** Of a sparsifier made {@link SparsifierOptions#withFactor}: each weight over the original's. */
  public Optional<double[]> factor() {
    return Optional.ofNullable(factor);
  }

  /**
   * The same arcs with a {@link #factor} for each, which no job reads.
   *
   * @throws BadInputException if the lengths differ
   */
  public EdgeList withFactor(double[] factors) {
    if (factors.length != size()) {
      throw new BadInputException(
          "There are " + factors.length + " factors for " + size() + " arcs.");
    }
    return new EdgeList(src, dst, weight, factors);
  }
}
