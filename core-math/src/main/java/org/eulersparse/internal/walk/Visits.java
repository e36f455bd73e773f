package org.eulersparse.internal.walk;

import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.run.Tuning;

/** The two fixed points that balancing needs, for arcs that belong to no {@link MarkovChain}. */
public final class Visits {
  private static final long SEED = 1;

  private Visits() {}

  /** The persisted x with {@code x = damping P'x + restarts}, each entry right to a tolerance. */
  public static Panel restarting(
      Arcs arcs, double damping, Panel restarts, double tolerance, int blockArcs) {
    SolveContext work = work(tolerance, blockArcs);
    try (Panel degrees = Degrees.weights(arcs);
        RestartingWalk walk = new RestartingWalk(arcs, degrees.column(0), damping, work)) {
      return walk.visits(restarts, tolerance, Preconditioner.FLOOR);
    }
  }

  /**
   * A persisted x with {@code x = P'x}, about 1 at its largest in each strong component. Negligible
   * entries are 0, and so are those of vertices without arcs.
   *
   * @param arcs without self-loops, and all inside strong components
   */
  public static Panel stationary(Arcs arcs, Classes components, double tolerance, int blockArcs) {
    SolveContext work = work(tolerance, blockArcs);
    try (Panel all = components.labels().map(label -> 1).persist();
        DirectedSolver solver =
            DirectedSolver.closed(
                DirectedLaplacian.of(arcs, all, all.map(x -> 0), work), components);
        Panel visits = solver.stationary(tolerance, Preconditioner.FLOOR)) {
      return visits
          .times(solver.matrix().out())
          .map(x -> x < Preconditioner.NEGLIGIBLE ? 0 : x)
          .persist();
    }
  }

  private static SolveContext work(double tolerance, int blockArcs) {
    return new SolveContext(
        tolerance, Preconditioner.FLOOR, SEED, new Tuning(blockArcs), detail -> {});
  }
}
