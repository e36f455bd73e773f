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
import org.jspecify.annotations.Nullable;

/**
 * The default method: thins without steering, then with {@link Steering}, and keeps the result that
 * measures best.
 *
 * <p>A higher effort first makes every result of the lower one, from the same seeds. So at a given
 * size its measured error is never larger. The highest ends with an {@link Averaging} of the best.
 */
public final class Guided implements Thinning {
  private final PreparedGraph graph;
  private final Rounds rounds;
  private final List<Schedule> schedules;
  private final @Nullable Averaging averaging;
  private final long seed;

  public Guided(PreparedGraph graph, Rounds rounds, Effort effort, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedules =
        Schedule.upTo(
            effort,
            graph.flow().arcs(),
            rounds.shape() != CycleShape.ANY && !rounds.log().predatesBudgets());
    this.averaging =
        effort == Effort.HIGH && !rounds.log().predatesAveraging()
            ? new Averaging(graph, rounds, schedules.get(0))
            : null;
    this.seed = seed;
  }

  @Override
  public int steeringSteps() {
    return schedules.stream().mapToInt(Schedule::length).sum()
        + (averaging == null ? 0 : averaging.length());
  }

  @Override
  public double errorRatio() {
    return schedules.stream().mapToDouble(Schedule::errorRatio).min().orElse(1);
  }

  @Override
  public Approximation thin(Arcs earlier, long target) {
    // Budgets are shared out for one size, and what a larger result has spent cannot be taken back.
    Arcs from = schedules.stream().anyMatch(Schedule::budgets) ? graph.arcs() : earlier;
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
    if (averaging != null) {
      results.add(new Approximation(graph, averaging.from(best(results, target).arcs()), true));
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
