package org.eulersparse.internal.guided;

import java.util.List;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Stages;
import org.eulersparse.internal.thin.Block;
import org.eulersparse.internal.thin.Job;
import org.eulersparse.internal.thin.Shrink;
import org.eulersparse.internal.thin.Thinning;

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

  private final Job job;
  private final Schedule schedule;
  private final Shrink shrink;

  public Guided(Job job) {
    this.job = job;
    this.schedule = Schedule.of(job.options().effort(), job.flow().arcs());
    this.shrink = new Shrink(job);
  }

  @Override
  public double errorRatio() {
    return schedule.errorRatio();
  }

  @Override
  public Arcs thin(Arcs from, long target) {
    Arcs plain = shrink.thin(from, target);
    if (plain.count() > target || plain.count() == from.count() || plain.count() == 0) {
      return plain;
    }
    Arcs steered = steer(from, plain, target);
    if (steered.count() <= target && beats(steered, plain)) {
      return Scope.replace(plain, steered);
    }
    steered.close();
    return polish(plain);
  }

  private boolean beats(Arcs one, Arcs other) {
    return job.measure(one).value() < job.measure(other).value();
  }

  /**
   * The better of an unsteered result and the same after gradient steps; the other is closed. On a
   * large sparse graph the error sits in a few small spots, which steered rounds find too late.
   */
  private Arcs polish(Arcs plain) {
    try (Directions directions = primed(plain, Hashing.mix(job.options().seed(), "polish"))) {
      if (schedule.dear() && directions.error() >= SPREAD * job.measure(plain).value()) {
        return plain;
      }
      Arcs polished =
          job.round(seed -> run(plain, schedule.polishAlone(plain.count()), directions, seed));
      return beats(polished, plain)
          ? Scope.replace(plain, polished)
          : Scope.replace(polished, plain);
    }
  }

  private Arcs steer(Arcs from, Arcs plain, long target) {
    List<Schedule.Step> steps = schedule.steps(from.count(), target);
    int width = Directions.memoryWidth(schedule.width());
    Stages.State state = job.round(width, seed -> begin(from, plain, steps.get(0).arcs(), seed));
    for (int first = 0; first < steps.size(); first += PHASE) {
      List<Schedule.Step> phase = steps.subList(first, Math.min(first + PHASE, steps.size()));
      Stages.State before = state;
      state = Scope.replace(before, job.round(width, seed -> run(before, phase, seed)));
    }
    state.memory().close();
    return state.arcs();
  }

  private Directions primed(Arcs plain, long seed) {
    Directions directions = Directions.fresh(job, schedule, seed);
    for (int i = 0; i < PRIMING; i++) {
      directions.advance(plain).close();
    }
    return directions;
  }

  private Stages.State begin(Arcs from, Arcs plain, long arcs, long seed) {
    try (Directions directions = primed(plain, seed)) {
      return new Stages.State(shrink(from.keep(), arcs, directions), directions.memory());
    }
  }

  private Stages.State run(Stages.State state, List<Schedule.Step> steps, long seed) {
    try (Directions directions = Directions.recall(job, schedule, state.memory(), seed)) {
      return new Stages.State(run(state.arcs(), steps, directions, seed), directions.memory());
    }
  }

  private Arcs run(Arcs from, List<Schedule.Step> steps, Directions directions, long seed) {
    Arcs arcs = from.keep();
    for (int i = 0; i < steps.size(); i++) {
      arcs = shrink(arcs, steps.get(i).arcs(), directions);
      arcs = descend(arcs, steps.get(i).rate(), directions, Hashing.mix(seed, i));
    }
    return arcs;
  }

  /** Pivots with caps by importance, and closes the old arcs. */
  private Arcs shrink(Arcs arcs, long target, Directions directions) {
    if (arcs.count() <= target) {
      return arcs;
    } else if (job.shape() == Block.Shape.ANY) {
      // Importance counts on exact in- and out-weights.
      return Scope.replace(arcs, shrink.thin(arcs, target));
    }
    try (arcs;
        Arcs weighed =
            Pass.rewrite(
                    arcs, directions.pressure(), (i, tile, frame) -> Importance.of(tile, frame, 0))
                .keep();
        Arcs thinned = shrink.thin(weighed, target)) {
      return thinned
          .zip(arcs, (i, tile, old) -> tile.withResistance(tile.valuesIn(old, old.resistance())))
          .keep();
    }
  }

  /** One gradient step, which closes the old arcs. */
  private Arcs descend(Arcs arcs, double rate, Directions directions, long seed) {
    try (arcs;
        Panel vectors = directions.advance(arcs)) {
      job.report("steer", "move along cycles");
      Descent descent =
          new Descent(
              schedule.width(),
              rate,
              directions.error() / arcs.grid().tiles(),
              job.flow().graph().undirected(),
              seed);
      return Pass.rewrite(arcs, vectors, (i, tile, frame) -> descent.apply(tile, frame)).keep();
    }
  }
}
