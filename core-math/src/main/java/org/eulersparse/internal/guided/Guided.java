package org.eulersparse.internal.guided;

import java.util.List;
import org.eulersparse.Effort;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.run.Recipe.Feature;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.jspecify.annotations.Nullable;

/**
 * The default method: thins without steering, then with {@link Steering}, and keeps the result that
 * measures best. docs/guided.md has the pseudocode.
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
  private @Nullable Sensitivity sensitivity;

  public Guided(PreparedGraph graph, Rounds rounds, Effort effort, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedules = Schedule.upTo(effort, graph.flow().arcs(), rounds);
    this.averaging =
        effort == Effort.HIGH && rounds.recipe().has(Feature.AVERAGING)
            ? new Averaging(graph, rounds, schedules.get(0))
            : null;
    this.seed = seed;
  }

  @Override
  public Approximation thin(Arcs earlier, long target) {
    boolean restart = schedules.stream().anyMatch(schedule -> schedule.guide().regional());
    Arcs from = restart ? graph.arcs() : earlier;
    Approximation plain =
        new Approximation(graph, new ThresholdThinning(rounds).thin(from, target));
    if (plain.count() > target || plain.count() == from.count() || plain.count() == 0) {
      return plain;
    }
    Approximation best = plain;
    for (Schedule schedule : schedules) {
      try (Steering steering = new Steering(graph, rounds, schedule, plain.arcs(), seed)) {
        if (schedule.skipIfEven() && steering.hasNothingToEvenOut()) {
          continue;
        }
        sensitivity = sensitivity == null ? steering.sensitivity() : sensitivity;
        best = better(best, steering.thin(from, target, sensitivity), plain, target);
        if (best == plain) {
          best = better(best, steering.polish(), plain, target);
        }
      }
    }
    if (best != plain) {
      plain.close();
    }
    return averaging == null ? best : better(best, averaging.from(best.arcs()), null, target);
  }

  @Override
  public int steeringSteps() {
    return schedules.stream().mapToInt(Schedule::length).sum()
        + (averaging == null ? 0 : averaging.length());
  }

  @Override
  public double errorRatio() {
    return schedules.stream().mapToDouble(each -> each.preset().errorRatio()).min().orElse(1);
  }

  /**
   * The challenger if it is small enough and errs less, and else the holder. The loser is closed at
   * once, unless it is still {@code needed}.
   */
  private static Approximation better(
      Approximation holder, Approximation challenger, @Nullable Approximation needed, long target) {
    boolean wins = challenger.count() <= target && holder.errsMoreThan(challenger);
    Approximation loser = wins ? holder : challenger;
    if (loser != needed) {
      loser.close();
    }
    return wins ? challenger : holder;
  }
}
