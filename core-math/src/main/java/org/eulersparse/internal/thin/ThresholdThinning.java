package org.eulersparse.internal.thin;

import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.run.Recipe.Feature;

/**
 * Thins to a size by pivots alone: the method of {@code --effort fast}.
 *
 * <p>A round raises the leverage threshold so far that, by the histogram, the surplus goes. Arcs
 * that lie on no cycle stay regardless, so a few smaller rounds follow. Pivots are unbiased, so
 * several rounds add no more variance than one.
 *
 * <p>Where the light arcs that are left lie only on cycles through much heavier ones, the histogram
 * asks for a far higher threshold. That would let heavy arcs go, each with a large error. The
 * threshold then rises only a little, and heavy arcs close the cycles by the {@link CarrierRule}.
 *
 * @param step if positive, weights that are multiples of it stay so
 * @param mayCarry false if the threshold is to follow the histogram however far it jumps
 */
public record ThresholdThinning(Rounds rounds, double step, boolean mayCarry) {
  /** Rounds aim this far below the target, and their quota stops them on it. */
  private static final double OVERSHOOT = 0.003;

  /** A round is expected to remove at least this share of what the histogram predicts. */
  private static final double LEAST_YIELD = 0.02;

  /** A round whose threshold would rise by more than this factor uses carriers instead. */
  private static final double MOST_RISE = 2;

  /** The factor by which the threshold rises in such a round. */
  private static final double RISE_WITH_CARRIERS = 1.25;

  /** After this many rounds, each at least doubles the threshold. */
  private static final int CAREFUL_ROUNDS = 8;

  /** No arc's leverage gets this high, so a larger threshold is none. */
  private static final double NO_THRESHOLD = 64;

  /** Without a threshold, a round that removes less than this share of the surplus is the last. */
  private static final double STUCK = 0.02;

  public ThresholdThinning(Rounds rounds) {
    this(rounds, 0, true);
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
      boolean carriers =
          mayCarry
              && rounds.recipe().has(Feature.CARRIERS)
              && round > 0
              && raised > MOST_RISE * threshold;
      raised = carriers ? RISE_WITH_CARRIERS * threshold : raised;
      raised = Math.max(raised, round < CAREFUL_ROUNDS ? threshold : 2 * threshold);
      threshold = raised < NO_THRESHOLD ? raised : Double.POSITIVE_INFINITY;
      CapRule rule = new CapRule(threshold, step);
      Arcs next = rounds.logged(arcs, carriers ? new CarrierRule(rule) : rule, surplus);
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
}
