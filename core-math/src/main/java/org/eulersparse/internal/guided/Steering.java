package org.eulersparse.internal.guided;

import java.util.List;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.TimeLeft.Work;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.jspecify.annotations.Nullable;

/**
 * Many small rounds of pivots, each followed by a step down the error's gradient.
 *
 * <p>The directions in which the sparsifier errs most steer both. They say which vertices can take
 * no more variance, and the caps of the next round spare those; and they give the gradient. A step
 * costs two rough Laplacian solves with a column for each direction.
 */
final class Steering implements Persisted {
  /** Power steps on the unsteered result, which show where the pressure will be. */
  static final int PRIMING = 3;

  /** Steps between two checkpoints. */
  private static final int PHASE = 6;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final Schedule schedule;
  private final ThresholdThinning pivots;
  private final Arcs unsteered;
  private final long primingSeed;
  private @Nullable ErrorSubspace primed;

  /** Steering that starts from where an unsteered result errs. That result must stay open. */
  Steering(PreparedGraph graph, Rounds rounds, Schedule schedule, Arcs unsteered, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedule = schedule;
    this.pivots = new ThresholdThinning(rounds);
    this.unsteered = unsteered;
    this.primingSeed = Hashing.mix(seed, unsteered.count());
  }

  /** Whether the unsteered error is spread evenly over the vertices, as on a random graph. */
  boolean hasNothingToEvenOut() {
    return primed().isEven();
  }

  /** Runs the schedule in phases, each a round of the log that can be resumed. */
  Arcs thin(Arcs from, long target) {
    List<Schedule.Step> steps = schedule.steps(from.count(), target);
    Checkpoints.State state =
        rounds
            .log()
            .roundWithMemory(
                own ->
                    new Checkpoints.State(
                        pivot(from.persist(), steps.get(0).arcs(), primed()), primed().memory()));
    for (int first = 0; first < steps.size(); first += PHASE) {
      List<Schedule.Step> phase = steps.subList(first, Math.min(first + PHASE, steps.size()));
      Checkpoints.State before = state;
      state =
          Scope.replace(before, rounds.log().roundWithMemory(own -> resume(before, phase, own)));
    }
    state.memory().close();
    return state.arcs();
  }

  /** The unsteered result after gradient steps alone. This must be the last call. */
  Arcs polish() {
    return rounds
        .log()
        .round(own -> run(unsteered, schedule.polishAlone(unsteered.count()), primed(), own));
  }

  @Override
  public void close() {
    if (primed != null) {
      primed.close();
    }
  }

  /** Where the unsteered result errs; found on first use, which a resumed run may never make. */
  private ErrorSubspace primed() {
    if (primed == null) {
      ErrorSubspace fresh = ErrorSubspace.fresh(graph, schedule, primingSeed);
      primed = fresh;
      for (int i = 0; i < PRIMING; i++) {
        advance(fresh, unsteered).close();
      }
      return fresh;
    }
    return primed;
  }

  /** The method itself: pivot a little, look where the error lies, and step against it. */
  private Arcs run(Arcs from, List<Schedule.Step> steps, ErrorSubspace subspace, long seed) {
    Arcs arcs = from.persist();
    for (int i = 0; i < steps.size(); i++) {
      arcs = pivot(arcs, steps.get(i).arcs(), subspace);
      try (Panel vectors = advance(subspace, arcs)) {
        arcs = descend(arcs, vectors, steps.get(i).rate(), subspace, Hashing.mix(seed, i));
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
  private Arcs descend(Arcs arcs, Panel vectors, double rate, ErrorSubspace subspace, long seed) {
    rounds.log().report("steer", "move along cycles");
    GradientStep step =
        new GradientStep(
            subspace.width(),
            rate,
            subspace.error() / arcs.partitioner().tiles(),
            schedule.budgets(),
            graph.graph().undirected(),
            seed);
    return Scope.replace(
        arcs, Pass.rewrite(arcs, vectors, (i, tile, rows) -> step.apply(tile, rows)).persist());
  }

  private Checkpoints.State resume(Checkpoints.State state, List<Schedule.Step> steps, long seed) {
    try (ErrorSubspace subspace = ErrorSubspace.recall(graph, schedule, state.memory(), seed)) {
      return new Checkpoints.State(run(state.arcs(), steps, subspace, seed), subspace.memory());
    }
  }
}
