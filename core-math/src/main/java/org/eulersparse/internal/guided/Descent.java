package org.eulersparse.internal.guided;

import org.eulersparse.internal.calibrate.Embedding;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.run.TimeLeft.Work;
import org.eulersparse.internal.thin.RoundLog;

/** Gradient descent on the error. It closes its subspace, but not its guide or its embedding. */
record Descent(ErrorSubspace subspace, Guide guide, Embedding embedding, RoundLog log)
    implements Persisted {
  /** The power steps of a warm-up. */
  static final int WARM_UP = 3;

  /** Lets the directions and the guide settle on where some arcs err, without changing those. */
  Descent warmUp(Arcs arcs) {
    return warmUp(arcs, WARM_UP);
  }

  /** The same in a given number of power steps. */
  Descent warmUp(Arcs arcs, int steps) {
    for (int i = 0; i < steps; i++) {
      track(arcs).close();
    }
    return this;
  }

  /** Updates the directions, takes one {@link GradientStep}, and closes the old arcs. */
  Arcs step(Arcs arcs, double rate, double reach, long seed) {
    try (ErrorSubspace.Directions directions = track(arcs)) {
      log.report("steer", "move along cycles");
      GradientStep step =
          new GradientStep(
              directions.vectors().width() / 2,
              embedding.scales(),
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
                  Panel.beside(directions.vectors(), embedding.rows()),
                  (i, tile, rows) -> step.apply(tile, rows).withoutImportance())
              .persist());
    }
  }

  /** A view of all that lasts from step to step: the directions, then the guide's state. */
  Panel memory() {
    return Panel.beside(subspace.probes(), guide.memory());
  }

  @Override
  public void close() {
    subspace.close();
  }

  private ErrorSubspace.Directions track(Arcs arcs) {
    log.report("steer", "gradient");
    ErrorSubspace.Directions directions = subspace.advance(arcs);
    guide.observe(directions);
    log.finished(Work.STEER);
    return directions;
  }
}
