package org.eulersparse.internal.thin;

import org.eulersparse.internal.graph.Arcs;

/**
 * Predicts the unsteered error at a size from the leverages. On a complete graph it follows {@code
 * error^2 ~ 1/k - 1/m}.
 *
 * @param floor about the fewest arcs that exact degrees allow
 */
public record Forecast(Leverages leverages, long floor) {
  /**
   * The square of the error over the mean variance. It is 2 for a complete graph; this is fitted.
   */
  private static final double SPREAD = 2.1;

  /** The forecast for a flow with resistances. */
  public static Forecast of(Arcs arcs, Block.Shape shape) {
    return new Forecast(Leverages.of(arcs), Floor.of(arcs, shape).about());
  }

  public double error(long arcs) {
    return errorAt(Leverages.least(threshold -> size(threshold) <= arcs));
  }

  public double arcs(double error) {
    return size(Leverages.least(threshold -> errorAt(threshold) >= error));
  }

  private double errorAt(double threshold) {
    return Math.sqrt(SPREAD * leverages.variance(threshold));
  }

  /** The survivors, and the arcs that stay half full because they lie on no cycle. */
  private double size(double threshold) {
    double survivors = leverages.survivors(threshold);
    double doomed = leverages.survivors(0) - survivors;
    return survivors + (doomed > 0 ? 1 / (1 / doomed + 2.0 / floor) : 0);
  }
}
