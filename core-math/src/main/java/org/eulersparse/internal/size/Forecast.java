package org.eulersparse.internal.size;

import org.eulersparse.internal.thin.LeverageHistogram;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the unsteered error at a size from the leverages. On a complete graph it follows {@code
 * error^2 ~ 1/k - 1/m}.
 *
 * @param peak null in a rough forecast, which is right only up to a factor
 * @param floor about the fewest arcs that exact degrees allow
 */
public record Forecast(LeverageHistogram leverages, @Nullable PeakVariance peak, long floor) {
  /** The squared error per unit of the mean variance and of the peak. Both are fitted. */
  private static final double PER_MEAN = 1;

  private static final double PER_PEAK = 0.65;

  /** The peak counts up to this many thresholds: it overstates vertices at weak cuts. Fitted. */
  private static final double MOST_PEAK = 1.4;

  public double error(long arcs) {
    return errorAt(LeverageHistogram.least(threshold -> size(threshold) <= arcs));
  }

  public double arcs(double error) {
    return size(LeverageHistogram.least(threshold -> errorAt(threshold) >= error));
  }

  private double errorAt(double threshold) {
    return Math.sqrt(
        PER_MEAN * leverages.variance(threshold)
            + PER_PEAK * (peak == null ? 0 : Math.min(peak.at(threshold), MOST_PEAK * threshold)));
  }

  /** The survivors, and the arcs that stay half full because they lie on no cycle. */
  private double size(double threshold) {
    double survivors = leverages.survivors(threshold);
    double doomed = leverages.survivors(0) - survivors;
    return survivors + (doomed > 0 ? 1 / (1 / doomed + 2.0 / floor) : 0);
  }
}
