package org.eulersparse.internal.guided;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;
import org.jspecify.annotations.Nullable;

/**
 * Many small rounds of pivots, each followed by a step down the error's gradient.
 *
 * <p>A {@link Guide} says which vertices can take no more variance, and both spare those. The
 * directions in which the sparsifier errs most give the gradient. A step costs two rough Laplacian
 * solves with a column for each direction.
 */
final class Steering implements Persisted {
  /** Steps between two checkpoints. */
  private static final int PHASE = 6;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final Schedule schedule;
  private final Arcs from;
  private final long target;
  private final Arcs unsteered;
  private final long firstSeed;

  // Each is made on first use, which a resumed run may never get to.
  private final Scope made = new Scope();
  private @Nullable Course<Pressure> primed;
  private @Nullable Arcs sensitivities;

  /** Steering from some arcs to a target. Those and the unsteered result must stay open. */
  Steering(
      PreparedGraph graph,
      Rounds rounds,
      Schedule schedule,
      Arcs from,
      long target,
      Arcs unsteered,
      long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.schedule = schedule;
    this.from = from;
    this.target = target;
    this.unsteered = unsteered;
    this.firstSeed = Hashing.mix(seed, unsteered.count());
  }

  /** Whether the error is spread evenly over the vertices without steering. */
  boolean hasNothingToEvenOut() {
    return primed().guide().isEven(schedule.width());
  }

  /** Runs the schedule in phases, each a round of the log that can be resumed. */
  Arcs thin() {
    List<Schedule.Step> steps = new ArrayList<>(schedule.steps(from.count(), target));
    long size = steps.get(0).arcs();
    steps.set(0, Schedule.Step.withoutPivots(steps.get(0).rate()));
    Checkpoints.State state = rounds.log().roundWithMemory(own -> leap(size));
    for (int first = 0; first < steps.size(); first += PHASE) {
      List<Schedule.Step> phase = steps.subList(first, Math.min(first + PHASE, steps.size()));
      Checkpoints.State before = state;
      state =
          Scope.replace(before, rounds.log().roundWithMemory(own -> resume(before, phase, own)));
    }
    state.memory().close();
    Arcs arcs = state.arcs();
    return schedule.budgets() ? Scope.replace(arcs, Sensitivity.copy(graph.arcs(), arcs)) : arcs;
  }

  /** The unsteered result after gradient steps alone. This must be the last call. */
  Arcs polish() {
    return rounds.log().round(own -> run(unsteered, schedule.polishing(), primed(), own));
  }

  @Override
  public void close() {
    made.close();
  }

  /** The first round, which may remove any share of the arcs. */
  private Checkpoints.State leap(long size) {
    if (!schedule.budgets()) {
      return new Checkpoints.State(primed().pivot(from.persist(), size), primed().memory());
    }
    try (Course<Budgets> course =
        new Course<>(
            ErrorSubspace.fresh(graph, true, schedule.width(), firstSeed),
            Budgets.fresh(rounds, sensitivities(), target, graph.graph().undirected(), from),
            rounds.log())) {
      return new Checkpoints.State(
          course.pivot(Sensitivity.copy(sensitivities(), from), size), course.memory());
    }
  }

  private Arcs sensitivities() {
    if (sensitivities == null) {
      rounds.log().report("steer", "sensitivities");
      sensitivities = made.own(Sensitivity.of(graph, ~firstSeed));
    }
    return sensitivities;
  }

  /** Where the unsteered result errs. */
  private Course<Pressure> primed() {
    if (primed == null) {
      ErrorSubspace fresh = ErrorSubspace.fresh(graph, false, schedule.width(), firstSeed);
      primed = made.own(Course.primed(graph, rounds, fresh, unsteered));
    }
    return primed;
  }

  /** The method itself: pivot a little, look where the error lies, and step against it. */
  private Arcs run(Arcs first, List<Schedule.Step> steps, Course<?> course, long seed) {
    Arcs arcs = first.persist();
    for (int i = 0; i < steps.size(); i++) {
      arcs = course.pivot(arcs, steps.get(i).arcs());
      arcs = course.descend(arcs, steps.get(i).rate(), schedule.reach(), Hashing.mix(seed, i));
    }
    return arcs;
  }

  private Checkpoints.State resume(Checkpoints.State state, List<Schedule.Step> steps, long seed) {
    try (Course<?> course = recall(state.memory(), seed)) {
      return new Checkpoints.State(run(state.arcs(), steps, course, seed), course.memory());
    }
  }

  /** Goes on with as many directions as a memory has, which another release may have chosen. */
  private Course<?> recall(Panel memory, long seed) {
    int columns = schedule.budgets() ? Budgets.COLUMNS : Pressure.COLUMNS;
    int width = memory.width() - columns;
    Panel own = memory.columns(width, columns);
    Guide guide =
        schedule.budgets()
            ? new Budgets(rounds, sensitivities(), target, graph.graph().undirected(), own)
            : new Pressure(rounds, graph.solver().laplacian().degree(), own);
    return new Course<>(
        new ErrorSubspace(graph, schedule.budgets(), memory.columns(0, width), seed),
        guide,
        rounds.log());
  }
}
