package org.eulersparse.internal.guided;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.TimeLeft.Work;
import org.eulersparse.internal.thin.RoundLog;
import org.eulersparse.internal.thin.Rounds;

/** What steering has learnt about the error so far, and the steps that it takes from that. */
record Course<G extends Guide>(ErrorSubspace subspace, G guide, RoundLog log) implements Persisted {
  /** Power steps on a given result, which show where it errs. */
  static final int PRIMING = 3;

  /** A course that has only looked at some arcs. */
  static Course<Pressure> primed(
      PreparedGraph graph, Rounds rounds, ErrorSubspace fresh, Arcs arcs) {
    Course<Pressure> course =
        new Course<>(
            fresh, Pressure.fresh(rounds, graph.solver().laplacian().degree()), rounds.log());
    for (int i = 0; i < PRIMING; i++) {
      course.look(arcs).close();
    }
    return course;
  }

  /** Pivots down to a size, if the arcs are above it, and closes the old arcs. */
  Arcs pivot(Arcs arcs, long size) {
    return arcs.count() <= size ? arcs : guide.pivot(arcs, size);
  }

  /** Looks where the error lies, takes one {@link GradientStep}, and closes the old arcs. */
  Arcs descend(Arcs arcs, double rate, double reach, long seed) {
    try (ErrorSubspace.Directions directions = look(arcs)) {
      log.report("steer", "move along cycles");
      GradientStep step =
          new GradientStep(
              directions.vectors().width() / 2,
              rate,
              reach,
              directions.error() / arcs.partitioner().tiles(),
              subspace.regional(),
              subspace.undirected(),
              seed);
      return Scope.replace(
          arcs,
          Pass.rewrite(
                  guide.weigh(arcs),
                  directions.vectors(),
                  (i, tile, rows) -> step.apply(tile, rows).withoutImportance())
              .persist());
    }
  }

  /** All that lasts from step to step, persisted. */
  Panel memory() {
    return Panel.beside(subspace.probes(), guide.memory()).persist();
  }

  @Override
  public void close() {
    subspace.close();
    guide.close();
  }

  private ErrorSubspace.Directions look(Arcs arcs) {
    log.report("steer", "gradient");
    ErrorSubspace.Directions directions = subspace.advance(arcs);
    guide.observe(directions);
    log.finished(Work.STEER);
    return directions;
  }
}
