package org.eulersparse.internal.guided;

import java.util.List;
import org.eulersparse.internal.calibrate.Embedding;
import org.eulersparse.internal.checkpoint.Checkpoints.State;
import org.eulersparse.internal.connect.Repair;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.guided.Schedule.Iteration;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.jspecify.annotations.Nullable;

/**
 * Many small rounds of pivots, each followed by a step down the error's gradient.
 *
 * <p>A {@link Guide} says which vertices can take no more variance, and both spare those. The
 * directions in which the sparsifier errs most give the gradient. A step costs two rough Laplacian
 * solves with a column for each direction.
 */
final class Steering implements Persisted {
  /** Iterations between two checkpoints. */
  private static final int PHASE = 6;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final Schedule schedule;
  private final Arcs unsteered;
  private final long firstSeed;
  private final Embedding embedding;
  private final Scope scope = new Scope();

  // Where the unsteered result errs. Found on first use, which a resumed run may never get to.
  private final Pressure pressure;
  private @Nullable Descent warmedUp;
  private int warmUpSteps;

  /** The unsteered result must stay open. */
  Steering(PreparedGraph graph, Rounds rounds, Schedule schedule, Arcs unsteered, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedule = schedule;
    this.unsteered = unsteered;
    this.firstSeed = Hashing.mix(seed, unsteered.count());
    this.embedding =
        scope.own(
            new Embedding(
                graph.flow().arcs(), schedule.width(), Hashing.mix(firstSeed, "embedding")));
    this.pressure = scope.own(new Pressure(graph, rounds));
  }

  /** Whether the error is spread evenly over the vertices without steering. */
  boolean hasNothingToEvenOut() {
    // Pressures start out equal and drift apart, so the first uneven step settles it.
    for (int steps = 1; steps <= Descent.WARM_UP; steps++) {
      if (!pressure.isEven(warmedUp(steps).subspace().probes().width())) {
        return false;
      }
    }
    return true;
  }

  /** Sensitivities for {@link #thin}. Other steerings of the same graph may share them. */
  Sensitivity sensitivity() {
    return new Sensitivity(graph, ~firstSeed);
  }

  /** Steers arcs, which stay open, to a target. Each phase is a round that can be resumed. */
  Approximation thin(Arcs from, long target, Sensitivity sensitivity) {
    List<Iteration> all = schedule.iterations(from.count(), target);
    long firstSize = schedule.firstSize(from.count(), target);
    try (Guide guide = schedule.guide().create(graph, rounds, target, sensitivity)) {
      State state = rounds.log().roundWithMemory(seed -> firstRound(guide, from, firstSize));
      for (int first = 0; first < all.size(); first += PHASE) {
        List<Iteration> phase = all.subList(first, Math.min(first + PHASE, all.size()));
        try (State before = state) {
          state = rounds.log().roundWithMemory(seed -> phase(guide, before, phase, seed));
        }
      }
      state.memory().close();
      return new Approximation(graph, guide.finish(state.arcs()), schedule.guide().regional());
    }
  }

  /** The unsteered result after gradient steps alone. This must be the last call. */
  Approximation polish() {
    return new Approximation(
        graph, rounds.log().round(seed -> run(warmedUp(), unsteered, schedule.polishing(), seed)));
  }

  @Override
  public void close() {
    scope.close();
  }

  /** The method itself: pivot a little, find where the error lies, and step against it. */
  private Arcs run(Descent descent, Arcs first, List<Iteration> iterations, long seed) {
    Arcs arcs = first.persist();
    for (int i = 0; i < iterations.size(); i++) {
      Iteration iteration = iterations.get(i);
      arcs = pivot(descent.guide(), arcs, iteration.size());
      if (iteration.lastPivots()) {
        arcs = repair(descent.guide(), arcs);
      }
      arcs = descent.step(arcs, iteration.rate(), schedule.reach(), Hashing.mix(seed, i));
    }
    return arcs;
  }

  /** Pivots alone, which may remove any share of the arcs. */
  private State firstRound(Guide guide, Arcs from, long size) {
    Panel probes =
        schedule.guide().needsWarmUp()
            ? guide.restore(warmedUp().memory())
            : ErrorSubspace.noise(graph, schedule.width(), ~firstSeed);
    Arcs arcs = pivot(guide, guide.start(from), size);
    return new State(arcs, Panel.beside(probes, guide.memory()).persist());
  }

  /** Runs some iterations from a checkpoint, with as many directions as that has. */
  private State phase(Guide guide, State before, List<Iteration> iterations, long seed) {
    Panel probes = guide.restore(before.memory());
    ErrorSubspace subspace = new ErrorSubspace(graph, schedule.guide().regional(), probes, seed);
    try (Descent descent = new Descent(subspace, guide, embedding, rounds.log())) {
      return new State(run(descent, before.arcs(), iterations, seed), descent.memory().persist());
    }
  }

  /**
   * Mends split components while the guide can still choose the arcs to trim, and later steps can
   * smooth the result. Those remove no arc.
   */
  private Arcs repair(Guide guide, Arcs arcs) {
    ThresholdThinning pivots = new ThresholdThinning(rounds, 0, /* mayCarry= */ false);
    try (Repair repair =
        new Repair(
            graph,
            guide.whole(),
            rounds,
            (free, size) ->
                guide.withImportances(free.persist(), weighed -> pivots.thin(weighed, size)))) {
      return repair.apply(arcs);
    }
  }

  private static Arcs pivot(Guide guide, Arcs arcs, long size) {
    return arcs.count() <= size ? arcs : guide.pivot(arcs, size);
  }

  private Descent warmedUp() {
    return warmedUp(Descent.WARM_UP);
  }

  private Descent warmedUp(int steps) {
    if (warmedUp == null) {
      ErrorSubspace subspace = ErrorSubspace.fresh(graph, false, schedule.width(), firstSeed);
      warmedUp = scope.own(new Descent(subspace, pressure, embedding, rounds.log()));
    }
    for (; warmUpSteps < steps; warmUpSteps++) {
      warmedUp.warmUp(unsteered, 1);
    }
    return warmedUp;
  }
}
