package org.eulersparse.internal.linalg;

import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Follows the large singular values of a matrix M that changes slowly, with a block V of probes.
 *
 * <p>A step replaces V by {@code M'M V}, normalised, plus fresh noise. {@code V V'} then settles
 * near the inverse of {@code I - (M'M / c)^2} for a c just above the squared norm of M. So the
 * probes are random mixes of singular vectors in which the large ones weigh most, and {@code M V
 * V'} is the gradient of a barrier on that norm. Plain power iteration would lose all but the
 * largest.
 *
 * @param <V> a block of column vectors
 */
public final class NoisyPowerIteration<V> {
  private V probes;
  private final UnaryOperator<V> addNoise;

  /**
   * The two halves of a step.
   *
   * @param left M times the probes, at any scale
   * @param right M' times that
   * @param <I> a block of vectors, with whatever else came of computing it
   */
  public record Step<I>(I left, I right) {}

  /** Starts from some probes. {@code addNoise} makes the next ones from a step's right half. */
  public NoisyPowerIteration(V probes, UnaryOperator<V> addNoise) {
    this.probes = probes;
    this.addNoise = addNoise;
  }

  public V probes() {
    return probes;
  }

  /** Takes one step: a product with M and one with its transpose. */
  public <I> Step<I> advance(
      Function<V, I> times, Function<V, I> transposedTimes, Function<I, V> vectors) {
    I left = times.apply(probes);
    I right = transposedTimes.apply(vectors.apply(left));
    probes = addNoise.apply(vectors.apply(right));
    return new Step<>(left, right);
  }
}
