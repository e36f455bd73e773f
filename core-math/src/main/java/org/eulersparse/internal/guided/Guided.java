package org.eulersparse.internal.guided;

import org.eulersparse.internal.run.TimeLeft.Work;

import java.util.List;
import org.eulersparse.Effort;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/**
 * The default method: many small rounds of pivots, each followed by a step down the error's
 * gradient.
 *
 * <p>The directions in which the sparsifier errs most steer both. They say which vertices can take
 * no more variance, and the caps of the next round spare those; and they give the gradient. The
 * result is measured against an unsteered one. If that is better, it gets gradient steps of its
 * own.
 */
public final class Guided implements Thinning {
  /** Power steps on the unsteered result, which show where the pressure will be. */
  private static final int PRIMING = 3;

  /** Steps between two checkpoints. */
  private static final int PHASE = 6;

  /**
   * If fresh directions already show this share of the error, it is spread over too many of them
   * for dear gradient steps to pay.
   */
  private static final double SPREAD = 0.8;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final Schedule schedule;
  private final ThresholdThinning pivots;
  private final long seed;

  public Guided(PreparedGraph graph, Rounds rounds, Effort effort, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedule = Schedule.of(effort, graph.flow().arcs());
    this.pivots = new ThresholdThinning(rounds);
    this.seed = seed;
  }

  /** About the most steps of steering that one size takes. */
  public static int steps(PreparedGraph graph, Effort effort) {
    Schedule schedule = Schedule.of(effort, graph.flow().arcs());
    return effort == Effort.FAST ? 0 : PRIMING + schedule.rounds() + schedule.polish();
  }

  @Override
  public double errorRatio() {
    return schedule.errorRatio();
  }

  @Override
  public Approximation thin(Arcs from, long target) {
    Approximation plain = new Approximation(graph, pivots.thin(from, target));
    if (plain.count() > target || plain.count() == from.count() || plain.count() == 0) {
      return plain;
    }
    Approximation steered = new Approximation(graph, steer(from, plain.arcs(), target));
    if (steered.count() <= target && beats(steered, plain)) {
      return Scope.replace(plain, steered);
    }
    steered.close();
    return polish(plain);
  }

  /** The method itself: pivot a little, look where the error lies, and step against it. */
  private Arcs run(Arcs from, List<Schedule.Step> steps, ErrorSubspace subspace, long seed) {
    Arcs arcs = from.persist();
    for (int i = 0; i < steps.size(); i++) {
      arcs = pivot(arcs, steps.get(i).arcs(), subspace);
      try (Panel vectors = advance(subspace, arcs)) {
        arcs = descend(arcs, vectors, steps.get(i).rate(), subspace.error(), Hashing.mix(seed, i));
      }
    }
    return arcs;
  }

  /** Pivots with caps by importance, and closes the old arcs. */
  private Arcs pivot(Arcs arcs, long target, ErrorSubspace subspace) {
    if (arcs.count() <= target) {
      return arcs;
    } else if (rounds.shape() == CycleShape.ANY) {
      // Importance counts on exact in- and out-weights.
      return Scope.replace(arcs, pivots.thin(arcs, target));
    }
    try (arcs;
        Arcs weighed =
            Pass.rewrite(
                    arcs,
                    subspace.pressure(),
                    (i, tile, rows) -> tile.withImportance(Importance.of(tile, rows, 0)))
                .persist();
        Arcs thinned = pivots.thin(weighed, target)) {
      return thinned.map((i, tile) -> tile.withoutImportance()).persist();
    }
  }

  private Panel advance(ErrorSubspace subspace, Arcs arcs) {
    rounds.log().report("steer", "gradient");
    Panel vectors = subspace.advance(arcs);
    rounds.log().finished(Work.STEER);
    return vectors;
  }

  /** One gradient step, which closes the old arcs. */
  private Arcs descend(Arcs arcs, Panel vectors, double rate, double error, long seed) {
    rounds.log().report("steer", "move along cycles");
    GradientStep step =
        new GradientStep(
            schedule.width(),
            rate,
            error / arcs.partitioner().tiles(),
            graph.graph().undirected(),
            seed);
    return Scope.replace(
        arcs, Pass.rewrite(arcs, vectors, (i, tile, rows) -> step.apply(tile, rows)).persist());
  }

  /** Runs the schedule in phases, each a round of the log that can be resumed. */
  private Arcs steer(Arcs from, Arcs plain, long target) {
    List<Schedule.Step> steps = schedule.steps(from.count(), target);
    int width = ErrorSubspace.memoryWidth(schedule.width());
    Checkpoints.State state =
        rounds.log().round(width, own -> begin(from, plain, steps.get(0).arcs(), own));
    for (int first = 0; first < steps.size(); first += PHASE) {
      List<Schedule.Step> phase = steps.subList(first, Math.min(first + PHASE, steps.size()));
      Checkpoints.State before = state;
      state = Scope.replace(before, rounds.log().round(width, own -> resume(before, phase, own)));
    }
    state.memory().close();
    return state.arcs();
  }

  private Checkpoints.State begin(Arcs from, Arcs plain, long arcs, long seed) {
    try (ErrorSubspace subspace = primed(plain, seed)) {
      return new Checkpoints.State(pivot(from.persist(), arcs, subspace), subspace.memory());
    }
  }

  private Checkpoints.State resume(Checkpoints.State state, List<Schedule.Step> steps, long seed) {
    try (ErrorSubspace subspace = ErrorSubspace.recall(graph, schedule, state.memory(), seed)) {
      return new Checkpoints.State(run(state.arcs(), steps, subspace, seed), subspace.memory());
    }
  }

  private ErrorSubspace primed(Arcs plain, long seed) {
    ErrorSubspace subspace = ErrorSubspace.fresh(graph, schedule, seed);
    for (int i = 0; i < PRIMING; i++) {
      advance(subspace, plain).close();
    }
    return subspace;
  }

  /**
   * The better of an unsteered result and the same after gradient steps; the other is closed. On a
   * large sparse graph the error sits in a few small spots, which steered rounds find too late.
   */
  private Approximation polish(Approximation plain) {
    try (ErrorSubspace subspace = primed(plain.arcs(), Hashing.mix(seed, "polish"))) {
      if (schedule.dear() && subspace.error() >= SPREAD * plain.error().value()) {
        return plain;
      }
      List<Schedule.Step> steps = schedule.polishAlone(plain.count());
      Approximation polished =
          new Approximation(
              graph, rounds.log().round(own -> run(plain.arcs(), steps, subspace, own)));
      return beats(polished, plain)
          ? Scope.replace(plain, polished)
          : Scope.replace(polished, plain);
    }
  }

  private static boolean beats(Approximation one, Approximation other) {
    return one.error().value() < other.error().value();
  }
}
