package org.eulersparse.internal.walk;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.MatrixKind;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.solve.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a {@link DirectedLaplacian}. It goes through a list of attempts, each with a costlier
 * {@link Setup} than the one before, and keeps the latest for the next problem.
 */
final class DirectedSolver implements Persisted {
  private static final int LAZY_STEPS = 5;

  /** With more vertices than a task's arcs over this, even a sparsifier does not fit one. */
  private static final int THIN_DEGREE = 16;

  /** The rounding error of an exact factor, per vertex, at the very most. */
  private static final double ROUNDING = 0x1p-52;

  /** A walk that takes more steps than this is beyond every factor in doubles. */
  private static final double ENDLESS = 1e260;

  /**
   * @param exactWork that of the factor's {@link Plan}, or zero for no factor
   * @param passes after about so many, an iteration gives up
   * @param inOneTask whether a task may hold more than its usual share, to avoid levels
   */
  private record Attempt(double exactWork, int passes, boolean inOneTask) {}

  private static final List<Attempt> ATTEMPTS =
      List.of(
          new Attempt(0, 400, false),
          new Attempt(4e6, 400, false),
          new Attempt(6.4e7, 400, true),
          new Attempt(1e10, 3000, true));

  /** The first attempt with a factor. */
  private static final int FACTORED = 1;

  private final DirectedLaplacian matrix;
  private final Setup.Sources origin;
  private final SolveContext work;
  private int attempt;
  private Setup setup;
  private @Nullable Traps traps;
  private boolean tooManyTraps;

  private DirectedSolver(DirectedLaplacian matrix, Setup.Sources origin, int attempt, Setup setup) {
    this.matrix = matrix;
    this.origin = origin;
    this.work = matrix.work();
    this.attempt = attempt;
    this.setup = setup;
  }

  /** Takes charge of the matrix of a walk that leaks from everywhere in the end, and factors it. */
  static DirectedSolver leaking(DirectedLaplacian matrix) {
    return of(matrix, Setup.Sources.EVERYWHERE);
  }

  /** The same for active vertices that make up closed classes. */
  static DirectedSolver closed(DirectedLaplacian matrix, Classes classes) {
    return of(matrix, new Setup.Sources(classes, true));
  }

  /** As {@link #leaking}, given visits under which no vertex gets more than it sends and leaks. */
  static DirectedSolver withFlows(DirectedLaplacian matrix, Panel flows) {
    Setup setup = Setup.withFlows(matrix, flows, plan(FACTORED, matrix.work()));
    return new DirectedSolver(matrix, Setup.Sources.EVERYWHERE, FACTORED, setup);
  }

  private static DirectedSolver of(DirectedLaplacian matrix, Setup.Sources origin) {
    int first = lacksLocality(matrix.arcs(), matrix.work().taskArcs()) ? 0 : FACTORED;
    try (Panel guess = lazySteps(matrix, origin.atLeaks())) {
      return new DirectedSolver(matrix, origin, first, setUp(first, matrix, origin, guess));
    }
  }

  /** Whether it has a factor of the whole graph for which the flows mattered. */
  boolean isSampled() {
    return setup.inverse().isComplete() && !setup.inverse().isExact();
  }

  /** Whether the walk stays somewhere for so long that only positive problems can be trusted. */
  boolean isDeep() {
    return setup.isDeep();
  }

  DirectedLaplacian matrix() {
    return matrix;
  }

  /** The persisted visits that are stationary in each closed class, and about 1 at their most. */
  Panel stationary(double tolerance, double floor) {
    return first(
        () -> {
          try (Panel source = setup.source().persist()) {
            return attempt(Problem.positive(Side.LEFT, source, tolerance, floor), setup.visits());
          }
        },
        () -> Precise.stationary(matrix, Objects.requireNonNull(origin.closed()).labels()));
  }

  /** The persisted solution. In a closed class it is one of many, if there is any. */
  Panel solve(Problem problem) {
    return first(
        () -> attempt(problem, null),
        () -> problem.isPositive() ? Precise.solve(matrix, problem) : Optional.empty());
  }

  /** The result of the first attempt that has one, or else of the last resort. */
  private Panel first(Supplier<Optional<Panel>> attempt, Supplier<Optional<Panel>> lastResort) {
    do {
      Optional<Panel> found = attempt.get();
      if (found.isPresent()) {
        return found.get();
      }
    } while (advance());
    Panel found = lastResort.get().orElseThrow(this::failure);
    work.accepted(ROUNDING);
    return found;
  }

  /**
   * The persisted solution, or nothing if the present attempt does not reach it.
   *
   * @param start a guess, or null
   */
  Optional<Panel> attempt(Problem problem, @Nullable Panel start) {
    int passes = ATTEMPTS.get(attempt).passes();
    if (problem.isPositive() && setup.isTrapped()) {
      if (traps == null && !tooManyTraps && !isEndless()) {
        traps = Traps.of(setup, origin, plan(attempt, work)).orElse(null);
        tooManyTraps = traps == null;
      }
      if (traps != null) {
        return traps.solve(problem, passes);
      }
    }
    Preconditioner inverse = setup.inverse();
    try (Panel guess =
        start == null ? inverse.solve(problem.b(), problem.side()) : start.persist()) {
      if (!isWithinRange(problem, guess)) {
        return Optional.empty();
      }
      double rounding = ROUNDING * matrix.vertexSet().vertices();
      boolean direct = inverse.isExact() && problem.isPositive();
      if (direct && rounding <= problem.tolerance()) {
        work.accepted(rounding);
        return Optional.of(guess.persist());
      }
      Optional<Refinement.Outcome> found = setup.iterate(problem, guess, passes);
      // Behind a deep enough bottleneck a residual is noise, and only the exact factor is right.
      if (found.isPresent() && direct && gap(found.get().x(), guess, problem.floor()) > rounding) {
        found.get().x().close();
        return Optional.empty();
      }
      found.ifPresent(outcome -> work.accepted(outcome.error()));
      return found.map(Refinement.Outcome::x);
    }
  }

  /** A persisted guess of the solution, from the preconditioner alone. */
  Panel roughly(Panel b, Side side) {
    return setup.inverse().solve(b, side);
  }

  @Override
  public void close() {
    forgetSetup();
    matrix.close();
  }

  private static Setup setUp(
      int attempt, DirectedLaplacian matrix, Setup.Sources origin, Panel guess) {
    return attempt < FACTORED
        ? Setup.diagonal(matrix, origin, guess)
        : Setup.search(matrix, origin, guess, plan(attempt, matrix.work()));
  }

  private static Plan plan(int index, SolveContext work) {
    Attempt attempt = ATTEMPTS.get(index);
    int taskArcs = attempt.inOneTask() ? work.mostTaskArcs() : work.taskArcs();
    return new Plan(
        MatrixKind.DIRECTED, taskArcs, attempt.exactWork(), work.seed() + index - FACTORED);
  }

  /** Moves on to the next attempt, unless none can do better. */
  private boolean advance() {
    if (setup.inverse().isExact() || isEndless() || attempt + 1 == ATTEMPTS.size()) {
      return false;
    }
    try (Panel guess = setup.isTrapped() ? setup.visits().persist() : setup.betterVisits()) {
      forgetSetup();
      setup = setUp(++attempt, matrix, origin, guess);
    }
    return true;
  }

  private void forgetSetup() {
    if (traps != null) {
      traps.close();
      traps = null;
    }
    setup.close();
  }

  private boolean isEndless() {
    return (traps != null && traps.isTooDeep())
        || (setup.inverse().isComplete() && setup.response(Side.LEFT).max() > ENDLESS);
  }

  /**
   * Whether what the arithmetic cannot see stays below the tolerance, however long the walk takes
   * to leak. For an exact factor that is the weights which underflow. For another it is the noise
   * of a residual, which on the right counts as a change of the weights and so does no harm.
   */
  private boolean isWithinRange(Problem problem, Panel guess) {
    Preconditioner inverse = setup.inverse();
    double largest = guess.map(Math::abs).max();
    if (!(largest < ENDLESS)) {
      return false;
    } else if (!inverse.isExact()) {
      return problem.side() == Side.RIGHT
          || !inverse.isComplete()
          || setup.response(Side.LEFT).max() * DirectedLaplacian.NOISE <= problem.tolerance();
    }
    double unseen = inverse.underflow() * (1 + largest);
    try (Panel units = problem.unitsAt(guess)) {
      return units.combine(setup.response(problem.side()), (unit, own) -> unseen * own / unit).max()
          <= problem.tolerance();
    }
  }

  private NotConvergedException failure() {
    if (isEndless()) {
      return new NotConvergedException(
          "The walk stays in some part of the graph for too many steps to be followed in 64-bit"
              + " floats, and the graph is too large to be solved with longer numbers.");
    }
    return new NotConvergedException(
        String.format(
            Locale.ROOT,
            "The solve did not reach a relative error of %s in %,d passes, because %s.",
            work.tolerance(),
            work.passes(),
            setup.inverse().isComplete()
                ? "the walk has bottlenecks too narrow for that tolerance in 64-bit floats"
                : "the graph mixes slowly and does not split into parts: raise"
                    + " spark.eulersparse.blockArcs, best to 32 times its vertices"));
  }

  /** Whether levels are likely to get nowhere. Such graphs tend to mix fast, and need none. */
  private static boolean lacksLocality(Arcs arcs, int taskArcs) {
    long vertices = arcs.vertexSet().vertices();
    return arcs.partitioner() instanceof Grid
        && vertices * THIN_DEGREE > taskArcs
        && arcs.count() + vertices > taskArcs;
  }

  /** A first guess of the visits. For a walk without leaks, it is right on an Eulerian graph. */
  private static Panel lazySteps(DirectedLaplacian matrix, boolean closed) {
    double given = closed ? 0 : 1;
    Panel x = matrix.rowScale().map(scale -> closed ? 0.25 / scale : 1).persist();
    for (int step = 0; step < LAZY_STEPS; step++) {
      try (Panel inflow = matrix.inflow(x)) {
        Panel moved = inflow.map(flow -> flow + given).dividedBy(matrix.diagonal());
        x = Scope.replace(x, x.combine(moved, (a, b) -> a / 2 + b / 2).persist());
      }
    }
    return x;
  }

  private static double gap(Panel a, Panel b, double floor) {
    return a.combine(b, (x, y) -> Math.abs(x - y) / (y + floor)).max();
  }
}
