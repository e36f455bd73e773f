package org.eulersparse.internal.guided;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eulersparse.Effort;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/**
 * The default method: thins without steering, then with {@link Steering}, and keeps the result that
 * measures best.
 *
 * <p>A higher effort first makes every result of the lower one, from the same seeds. So at a given
 * size its measured error is never larger.
 */
public final class Guided implements Thinning {
  private final PreparedGraph graph;
  private final Rounds rounds;
  private final List<Schedule> schedules;
  private final long seed;

  public Guided(PreparedGraph graph, Rounds rounds, Effort effort, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedules =
        Schedule.upTo(
            effort,
            graph.flow().arcs(),
            rounds.shape() != CycleShape.ANY && !rounds.log().predatesBudgets());
    this.seed = seed;
  }

  /** About the most steps of steering that one size takes. */
  public static int steps(PreparedGraph graph, Effort effort) {
    return Schedule.upTo(effort, graph.flow().arcs(), true).stream()
        .mapToInt(Schedule::length)
        .sum();
  }

  @Override
  public double errorRatio() {
    return schedules.stream().mapToDouble(Schedule::errorRatio).min().orElse(1);
  }

  /**
   * Budgets are shared out for one size, and what a larger result has spent cannot be taken back.
   */
  @Override
  public boolean prefersWholeGraph() {
    return schedules.stream().anyMatch(Schedule::budgets);
  }

  @Override
  public Approximation thin(Arcs from, long target) {
    Approximation plain =
        new Approximation(graph, new ThresholdThinning(rounds).thin(from, target));
    if (plain.count() > target || plain.count() == from.count() || plain.count() == 0) {
      return plain;
    }
    List<Approximation> results = new ArrayList<>(List.of(plain));
    for (Schedule schedule : schedules) {
      try (Steering steering =
          new Steering(graph, rounds, schedule, from, target, plain.arcs(), seed)) {
        if (schedule.dear() && steering.hasNothingToEvenOut()) {
          continue;
        }
        results.add(new Approximation(graph, steering.thin(), schedule.budgets()));
        if (best(results, target) == plain) {
          results.add(new Approximation(graph, steering.polish()));
        }
      }
    }
    Approximation best = best(results, target);
    results.stream().filter(result -> result != best).forEach(Approximation::close);
    return best;
  }

  /** The first result of least error among those that are small enough. */
  private static Approximation best(List<Approximation> results, long target) {
    return results.stream()
        .filter(result -> result.count() <= target)
        .min(Comparator.comparingDouble(result -> result.error().value()))
        .orElseThrow();
  }
}
