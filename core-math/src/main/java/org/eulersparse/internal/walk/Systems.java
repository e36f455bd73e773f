package org.eulersparse.internal.walk;

import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.ClosedClasses;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.jspecify.annotations.Nullable;

/** The linear systems of one graph. Each is factored when first asked for, and then kept. */
final class Systems implements Persisted {
  private final Arcs arcs;
  private final SolveContext work;
  private final Scope scope = new Scope();
  private @Nullable Panel degree;
  private @Nullable Panel exits;
  private @Nullable Panel classes;
  private @Nullable DirectedSolver recurrent;
  private @Nullable Panel stationary;
  private double stationaryFloor;
  private @Nullable Among latest;

  /** The walk among some vertices. */
  private record Among(Panel active, DirectedSolver solver) {}

  /** The persisted arcs stay the caller's. */
  Systems(Arcs arcs, SolveContext work) {
    this.arcs = arcs;
    this.work = work;
  }

  Arcs arcs() {
    return arcs;
  }

  SolveContext work() {
    return work;
  }

  /** The out-weight of each vertex, with its self-loop. */
  Panel degree() {
    if (degree == null) {
      try (Panel both = Degrees.weights(arcs)) {
        degree = scope.own(both.column(0).persist());
      }
    }
    return degree;
  }

  /** The weight of the arcs from each vertex to others. */
  Panel exits() {
    if (exits == null) {
      try (Panel both =
          Degrees.weights(
              arcs.map((i, tile) -> tile.filter(arc -> tile.src(arc) != tile.dst(arc))))) {
        exits = scope.own(both.column(0).persist());
      }
    }
    return exits;
  }

  /** The labels of {@link ClosedClasses}. */
  Panel classes() {
    if (classes == null) {
      classes = scope.own(ClosedClasses.of(arcs, work.taskArcs()));
    }
    return classes;
  }

  /** A view that is 1 in the closed classes, and 0 elsewhere. */
  Panel inClass() {
    return classes().map(label -> label >= 0 ? 1 : 0);
  }

  /** A persisted panel that gives each vertex the fold of its class's rows. */
  Panel byClass(Reduction reduction, Panel values) {
    return new Classes(classes()).fold(reduction, values);
  }

  /** The walk inside all closed classes at once. */
  DirectedSolver recurrent() {
    if (recurrent == null) {
      try (Panel active = inClass().persist()) {
        DirectedLaplacian matrix = DirectedLaplacian.of(arcs, active, active.map(x -> 0), work);
        recurrent = scope.own(DirectedSolver.closed(matrix, new Classes(classes())));
      }
    }
    return recurrent;
  }

  /** The stationary visits of the {@link #recurrent} walk, which are 0 outside the classes. */
  Panel stationary() {
    return stationary(Preconditioner.FLOOR);
  }

  /** The same, with visits below a floor right only to that times the tolerance. */
  Panel stationary(double floor) {
    if (stationary == null || floor < stationaryFloor) {
      // Errors in a class's total and in an entry add up, and other answers build on this one.
      try (Panel visits = recurrent().stationary(work.tolerance() / 4, floor)) {
        stationary = scope.own(visits.times(inClass()).persist());
        stationaryFloor = floor;
      }
    }
    return stationary;
  }

  /**
   * The walk among some vertices, from each of which it can leave them. It is kept until another is
   * asked for.
   *
   * @param vertices a column of 0 and 1
   */
  DirectedSolver among(Panel vertices) {
    if (latest == null || latest.active().combine(vertices, (a, b) -> a == b ? 0 : 1).max() > 0) {
      forgetLatest();
      try (Panel active = vertices.persist()) {
        DirectedSolver solver = leaking(active);
        latest = new Among(active.persist(), solver);
      }
    }
    return latest.solver();
  }

  @Override
  public void close() {
    forgetLatest();
    scope.close();
  }

  private DirectedSolver leaking(Panel active) {
    DirectedLaplacian matrix = DirectedLaplacian.of(arcs, active, active.map(x -> 0), work);
    if (stationary == null || !recurrent().isSampled()) {
      return DirectedSolver.leaking(matrix);
    }
    // Stationary flows suit any part of a closed class, and save the search for others.
    Panel flows = stationary.times(recurrent().matrix().rowScale()).dividedBy(matrix.rowScale());
    double floor = Math.max(stationaryFloor, Preconditioner.FLOOR);
    return active.combine(stationary, (in, x) -> x < floor ? in : 0).max() > 0
        ? DirectedSolver.leaking(matrix)
        : DirectedSolver.withFlows(matrix, flows.combine(active, (x, in) -> in > 0 ? x : 1));
  }

  private void forgetLatest() {
    if (latest != null) {
      latest.solver().close();
      latest.active().close();
      latest = null;
    }
  }
}
