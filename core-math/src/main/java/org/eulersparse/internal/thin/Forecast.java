package org.eulersparse.internal.thin;

import org.eulersparse.internal.graph.Arcs;

/**
 * Predicts the unsteered error at a size from the leverages. On a complete graph it follows {@code
 * error^2 ~ 1/k - 1/m}.
 *
 * @param floor about the fewest arcs that exact degrees allow
 */
public record Forecast(Leverages leverages, PeakVariance peak, long floor) {
  /** The squared error per unit of the mean variance and of the peak. Both are fitted. */
  private static final double PER_MEAN = 1;

  private static final double PER_PEAK = 0.65;

  /** The peak counts up to this many thresholds: it overstates vertices at weak cuts. Fitted. */
  private static final double MOST_PEAK = 1.4;

  /** The forecast for a flow with resistances. */
  public static Forecast of(Arcs arcs, Job job) {
    return new Forecast(
        Leverages.of(arcs),
        PeakVariance.of(arcs, job.solver().laplacian().degree()),
        Floor.of(arcs, job.shape()).about());
  }

  public double error(long arcs) {
    return errorAt(Leverages.least(threshold -> size(threshold) <= arcs));
  }

  public double arcs(double error) {
    return size(Leverages.least(threshold -> errorAt(threshold) >= error));
  }

  private double errorAt(double threshold) {
    return Math.sqrt(
        PER_MEAN * leverages.variance(threshold)
            + PER_PEAK * Math.min(peak.at(threshold), MOST_PEAK * threshold));
  }

  /** The survivors, and the arcs that stay half full because they lie on no cycle. */
  private double size(double threshold) {
    double survivors = leverages.survivors(threshold);
    double doomed = leverages.survivors(0) - survivors;
    return survivors + (doomed > 0 ? 1 / (1 / doomed + 2.0 / floor) : 0);
  }
}
