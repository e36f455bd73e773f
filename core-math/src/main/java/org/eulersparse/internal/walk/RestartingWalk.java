package org.eulersparse.internal.walk;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;

/** The walk that starts anew with a fixed chance at each step, and from a sink: PageRank. */
final class RestartingWalk implements Persisted {
  private final double damping;
  private final DirectedSolver solver;

  /** Turns the solver's visits into those of the walk. */
  private final Panel factor;

  /**
   * @param degree the out-weight of each vertex, with its self-loop
   */
  RestartingWalk(Arcs arcs, Panel degree, double damping, SolveContext work) {
    this.damping = damping;
    double odds = Math.min((1 - damping) / damping, 1 / Preconditioner.FLOOR);
    try (Panel all = degree.map(weight -> 1).persist()) {
      DirectedLaplacian matrix =
          DirectedLaplacian.of(arcs, all, degree.map(weight -> weight * odds), work);
      factor =
          degree
              .times(matrix.rowScale())
              .map(weight -> weight > 0 ? weight * (1 + odds) : 1)
              .persist();
      solver = DirectedSolver.leaking(matrix);
    }
  }

  double damping() {
    return damping;
  }

  /**
   * The persisted x with {@code x = damping P'x + restarts}, for restarts that are not negative.
   */
  Panel visits(Panel restarts, double tolerance, double floor) {
    try (Panel b = restarts.persist();
        Panel x = solver.solve(Problem.positive(Side.LEFT, b, tolerance, floor))) {
      return x.times(factor).persist();
    }
  }

  @Override
  public void close() {
    solver.close();
    factor.close();
  }
}
