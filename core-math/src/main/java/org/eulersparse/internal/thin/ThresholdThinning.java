package org.eulersparse.internal.thin;

import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Tuning;

/**
 * Thins to a size by pivots alone: the method of {@code --effort fast}.
 *
 * <p>A round raises the leverage threshold so far that, by the histogram, the surplus goes. Arcs
 * that lie on no cycle stay regardless, so a few smaller rounds follow. Pivots are unbiased, so
 * several rounds add no more variance than one.
 *
 * @param step if positive, weights that are multiples of it stay so
 */
public record ThresholdThinning(Rounds rounds, double step) {
  /** Rounds aim this far below the target, and their quota stops them on it. */
  private static final double OVERSHOOT = 0.003;

  private static final double LEAST_YIELD = 0.02;

  /** After this many rounds, each at least doubles the threshold. */
  private static final int CAREFUL_ROUNDS = 8;

  /** No arc's leverage gets this high, so a larger threshold is none. */
  private static final double NO_THRESHOLD = 64;

  /** Without a threshold, a round that removes less than this share of the surplus is the last. */
  private static final double STUCK = 0.02;

  /** Thinning by alternating cycles that is neither logged nor checkpointed. */
  public static ThresholdThinning silent(Tuning tuning, long seed) {
    return new ThresholdThinning(new Rounds(CycleShape.ALTERNATING, tuning, RoundLog.silent(seed)));
  }

  public ThresholdThinning(Rounds rounds) {
    this(rounds, 0);
  }

  /** The persisted result: just at most {@code target} arcs, or as few as pivots can reach. */
  public Arcs thin(Arcs from, long target) {
    Arcs arcs = from;
    double threshold = 0;
    double yield = 1;
    for (int round = 0; arcs.count() > target; round++) {
      long surplus = arcs.count() - target;
      LeverageHistogram leverages = LeverageHistogram.of(arcs);
      double wanted = (surplus + (round == 0 ? 0 : OVERSHOOT * target + 1)) / yield;
      double raised = leverages.threshold(leverages.survivors(threshold) - wanted);
      raised = Math.max(raised, round < CAREFUL_ROUNDS ? threshold : 2 * threshold);
      threshold = raised < NO_THRESHOLD ? raised : Double.POSITIVE_INFINITY;
      Arcs next = once(arcs, threshold, surplus);
      long removed = arcs.count() - next.count();
      arcs = arcs == from ? next : Scope.replace(arcs, next);
      if (Double.isInfinite(threshold) && removed < STUCK * surplus) {
        break;
      }
      yield =
          round == 0
              ? 1
              : Math.max(Math.max(LEAST_YIELD, yield / 3), Math.min(1, removed / wanted));
    }
    return arcs == from ? from.persist() : arcs;
  }

  /**
   * One round at a threshold, which removes at most {@code quota} arcs. The result is persisted.
   */
  private Arcs once(Arcs arcs, double threshold, long quota) {
    return rounds.log().round(seed -> rounds.run(arcs, new CapRule(threshold, step), quota, seed));
  }
}
