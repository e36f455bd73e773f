package org.eulersparse.internal.size;

import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.run.Figures;
import org.jspecify.annotations.Nullable;

/**
 * Finds about the fewest arcs whose error stays within a bound.
 *
 * <p>Each try thins the last good result to the size at which the forecast, scaled to fit what was
 * measured, meets the bound. A try that fails is dropped.
 */
final class ErrorSearch {
  // The search ends when the error over the bound lies between the first two, and aims at the
  // third. A measurement approaches the true error from below, so it must stay short of the bound.
  private static final double HIGHEST = 0.98;
  private static final double LOWEST = 0.93;
  private static final double AIM = 0.955;

  /** The first try has no measurement to go by, and aims lower: a pass can be thinned further. */
  private static final double FIRST_AIM = 0.88;

  private static final int MOST_TRIES = 16;

  private ErrorSearch() {}

  /** A size with its forecast and its measured error. */
  private record Try(long arcs, double forecast, double error) {}

  /** The result, which is the whole graph if no arc can go. */
  static Approximation find(
      PreparedGraph graph, Thinning thinning, Forecast forecast, double bound) {
    Approximation best = Approximation.exact(graph);
    Try good = new Try(best.count(), 0, 0);
    Try bad = null;
    boolean lastWasGood = false;
    for (int tries = 0;
        tries < MOST_TRIES && good.error() < LOWEST * bound && good.arcs() > 0;
        tries++) {
      double aim =
          tries == 0 ? FIRST_AIM * bound / thinning.errorRatio() : aim(good, bad, AIM * bound);
      long target = Math.min(good.arcs() - 1, (long) forecast.arcs(aim));
      if (bad != null) {
        target =
            Math.max(
                target, Math.min(good.arcs() - 1, bad.arcs() + (good.arcs() - bad.arcs()) / 8));
      }
      Approximation candidate = thinning.thin(best.arcs(), target);
      Figures.Measurement measured = candidate.error();
      Try made = new Try(candidate.count(), forecast.error(candidate.count()), measured.value());
      boolean passed = measured.converged() && made.error() <= HIGHEST * bound;
      if (made.arcs() >= good.arcs() || (!passed && !graph.solver().reliable())) {
        candidate.close();
        break;
      } else if (passed) {
        best = Scope.replace(best, candidate);
        good = made;
        // After two passes in a row, a failure counts as a bad draw and no longer limits the size.
        bad = lastWasGood || (bad != null && bad.arcs() >= good.arcs()) ? null : bad;
        if (made.arcs() > target) {
          break;
        }
      } else {
        candidate.close();
        bad = made;
      }
      lastWasGood = passed;
    }
    return best;
  }

  /** The forecast at which the measured error should be {@code error}. */
  private static double aim(Try good, @Nullable Try bad, double error) {
    if (bad == null) {
      return good.forecast() * Math.min(4, error / good.error());
    }
    double share = (error - good.error()) / (Math.max(bad.error(), error / AIM) - good.error());
    return good.forecast() + share * (bad.forecast() - good.forecast());
  }
}
