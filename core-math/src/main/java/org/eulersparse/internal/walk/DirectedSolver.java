package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Kind;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.solve.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a {@link DirectedLaplacian}, and keeps its preconditioner.
 *
 * <p>A sampled factor is good only if the rows are scaled to flows, by how often the walk visits
 * each vertex. So it factors with a guess of that, solves for a better one, and repeats until the
 * guess holds. If an iteration stalls, it factors again with better flows and more exact fill.
 */
final class DirectedSolver implements Persisted {
  private static final int LAZY_STEPS = 6;
  private static final int MOST_FACTORS = 24;

  /** A guess holds if a solve moves no vertex by more than this factor against another. */
  private static final double SETTLED = 30;

  /** An exact factor needs no guess, but no vertex may be visited far more than its ground. */
  private static final double WELL_GROUNDED = 1e3;

  private static final double LARGEST = 1e300;

  /** More visits than this do not fit the range of scales. */
  private static final double ENDLESS = 1e260;

  /** The exact work of the first attempt, and its growth with each further one. */
  private static final double EXACT_WORK = 4e6;

  private static final double MORE_EXACT = 16;
  private static final int ATTEMPTS = 3;
  private static final int BRIEF_PASSES = 150;
  private static final int MANY_PASSES = 400;
  private static final int MOST_PASSES = 3000;

  /** With more vertices than a task's arcs over this, even a sparsifier does not fit one. */
  private static final int THIN_DEGREE = 16;

  /** The rounding error of an exact factor, per vertex, at the very most. */
  private static final double ROUNDING = 0x1p-52;

  private final @Nullable Classes closed;
  private final Work work;
  private DirectedLaplacian matrix;
  private Preconditioner inverse;

  /** How often the walk visits each vertex, roughly, when it starts from {@link #source}. */
  private Panel visits;

  private @Nullable Panel steps;
  private int attempt;
  private int draws;

  private DirectedSolver(DirectedLaplacian matrix, @Nullable Classes closed, Panel visits) {
    this.matrix = matrix;
    this.closed = closed;
    this.work = matrix.work();
    this.visits = visits;
    this.inverse = Preconditioner.diagonal(matrix);
  }

  /**
   * Takes charge of the matrix, and factors it.
   *
   * @param closed null if the walk leaks from everywhere in the end. Else the closed classes that
   *     make up the active vertices; the most visited vertex of each, its ground, is given a leak.
   */
  static DirectedSolver of(DirectedLaplacian matrix, @Nullable Classes closed) {
    DirectedSolver solver = new DirectedSolver(matrix, closed, lazySteps(matrix, closed != null));
    try {
      solver.begin();
      return solver;
    } catch (NotConvergedException failure) {
      solver.close();
      throw failure;
    }
  }

  /**
   * The same for a walk that leaks, given flows that suit it, so that one factor is enough.
   *
   * @param flows visits under which no vertex gets more than it sends and leaks
   */
  static DirectedSolver withFlows(DirectedLaplacian matrix, Panel flows) {
    DirectedSolver solver = new DirectedSolver(matrix, null, flows.persist());
    solver.draw(EXACT_WORK);
    return solver;
  }

  /** Whether it has a factor of the whole graph for which the flows mattered. */
  boolean isSampled() {
    return inverse.isComplete() && !inverse.isExact();
  }

  DirectedLaplacian matrix() {
    return matrix;
  }

  /** The persisted visits that are stationary in each closed class, with 1 at its ground. */
  Panel stationary(double tolerance) {
    while (true) {
      try (Panel source = source().persist()) {
        Optional<Panel> found = attempt(Problem.positive(Side.LEFT, source, tolerance), visits);
        if (found.isPresent()) {
          return found.get();
        }
      }
      improve();
    }
  }

  /**
   * The persisted solution. In a closed class it is one of many, if there is any.
   *
   * @param start a guess, or null
   */
  Panel solve(Problem problem, @Nullable Panel start) {
    while (true) {
      Optional<Panel> found = attempt(problem, start);
      if (found.isPresent()) {
        return found.get();
      }
      improve();
    }
  }

  /** The persisted solution, or nothing if the present preconditioner does not reach it. */
  Optional<Panel> attempt(Problem problem, @Nullable Panel start) {
    try (Panel guess =
        start == null ? inverse.solve(problem.b(), problem.side()) : start.persist()) {
      if (inverse.isOutOfRange() || !(guess.map(Math::abs).max() < LARGEST)) {
        throw outOfRange();
      }
      double rounding = ROUNDING * matrix.vertexSet().vertices();
      boolean direct = inverse.isExact() && problem.isPositive();
      if (direct && rounding <= problem.tolerance()) {
        work.accepted(rounding);
        return Optional.of(guess.persist());
      }
      Panel horizon = steps();
      if (horizon == null) {
        return Optional.empty();
      }
      Refinement.Outcome outcome =
          new Refinement(matrix, inverse, problem, horizon).run(guess, mostPasses());
      // Behind a deep enough bottleneck a residual is noise, and only the exact factor is right.
      if (outcome.converged() && !(direct && gap(outcome.x(), guess) > rounding)) {
        work.accepted(outcome.error());
        return Optional.of(outcome.x());
      }
      outcome.x().close();
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    forgetSteps();
    inverse.close();
    visits.close();
    matrix.close();
  }

  static NotConvergedException outOfRange() {
    return new NotConvergedException(
        "The walk stays in some part of the graph for longer than 64-bit floats can compute with:"
            + " about 1e260 steps or more.");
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

  /** A view of where walks start: at the grounds, or everywhere. */
  private Panel source() {
    return closed == null ? matrix.leak().map(leak -> 1) : matrix.leak();
  }

  private void begin() {
    if (lacksLocality(matrix.arcs(), work.taskArcs())) {
      attempt = -1;
      ground();
      inverse = Scope.replace(inverse, Preconditioner.diagonal(matrix));
    } else {
      factor();
    }
  }

  private void factor() {
    double exactWork = EXACT_WORK;
    for (int earlier = 0; earlier < attempt; earlier++) {
      exactWork *= MORE_EXACT;
    }
    boolean settled = false;
    for (int round = 0, endless = 0; round < MOST_FACTORS && !settled; round++) {
      ground();
      draw(exactWork);
      if (!inverse.isComplete()) {
        return;
      }
      try (Panel solved = inverse.solve(source(), Side.LEFT)) {
        visits = Scope.replace(visits, solved.map(x -> x < LARGEST ? x : LARGEST).persist());
      }
      double most = visits.max();
      endless = closed == null && most > ENDLESS ? endless + 1 : 0;
      if (endless == ATTEMPTS) {
        throw outOfRange();
      }
      settled =
          inverse.isExact()
              ? closed == null || most <= WELL_GROUNDED
              : inverse.isTrusted() && movement() <= SETTLED;
    }
  }

  private void draw(double exactWork) {
    Plan plan =
        new Plan(Kind.DIRECTED, work.taskArcs(), exactWork, Hashing.mix(work.seed(), draws++));
    inverse.close();
    inverse = Preconditioner.factor(matrix, visits, plan);
  }

  /** The factor by which the visits differ from the factor's scale between two vertices. */
  private double movement() {
    Panel.Summary extremes =
        (first, in) -> {
          double[] most = new double[2];
          for (int row = 0; row < in[0].length; row++) {
            if (in[2][row] > 0) {
              double ratio = in[0][row] / in[1][row];
              most[0] = Math.max(most[0], ratio);
              most[1] = Math.max(most[1], 1 / ratio);
            }
          }
          return most;
        };
    double[] most =
        Panel.reduce(
            Reduction.MAX, extremes, Preconditioner.inRange(visits), inverse.scale(), matrix.out());
    return most[0] * most[1];
  }

  /** Moves the leak of each closed class to its most visited vertex, and counts visits by that. */
  private void ground() {
    if (closed == null) {
      return;
    }
    try (Scope scope = new Scope()) {
      Panel most = scope.own(closed.fold(Reduction.MAX, visits));
      visits = Scope.replace(visits, visits.combine(most, (x, top) -> x / top).persist());
      Panel.Fill candidates =
          (first, in, out) ->
              Arrays.setAll(out, row -> in[0][row] == 1 ? first + row : Double.POSITIVE_INFINITY);
      Panel chosen = scope.own(closed.fold(Reduction.MIN, Panel.compute(1, candidates, visits)));
      Panel.Fill leak =
          (first, in, out) ->
              Arrays.setAll(out, row -> in[0][row] == first + row || in[1][row] == 0 ? 1 : 0);
      matrix = matrix.withLeak(Panel.compute(1, leak, chosen, matrix.out()).persist());
    }
  }

  /** Makes a better preconditioner, or fails. */
  private void improve() {
    if (inverse.isExact() || attempt + 1 == ATTEMPTS) {
      throw new NotConvergedException(
          String.format(
              Locale.ROOT,
              "The solve did not reach a relative error of %s in %,d passes. %s",
              work.tolerance(),
              work.passes(),
              inverse.isComplete()
                  ? "The walk has bottlenecks too narrow for that tolerance in 64-bit floats."
                  : "The graph mixes slowly and does not split into parts: raise"
                      + " spark.eulersparse.blockArcs, best to 32 times its vertices."));
    }
    try (Panel source = source().persist();
        Panel ones = source.map(entry -> 1).persist()) {
      Problem flows = Problem.positive(Side.LEFT, source, work.tolerance());
      Refinement.Outcome better =
          new Refinement(matrix, inverse, flows, ones).run(visits, BRIEF_PASSES / 3);
      if (Double.isNaN(better.error())) {
        better.x().close();
      } else {
        visits = Scope.replace(visits, better.x());
      }
    }
    forgetSteps();
    attempt++;
    factor();
  }

  /**
   * About the expected steps from each vertex to a leak, or null if they cannot be found. A
   * preconditioner that may have missed a bottleneck must find them to a residual of a half, which
   * proves them right within a factor of two.
   */
  private @Nullable Panel steps() {
    if (steps == null) {
      try (Panel ones = matrix.leak().map(leak -> 1).persist();
          Panel guess = inverse.solve(ones, Side.RIGHT)) {
        if (inverse.isTrusted()) {
          steps = guess.persist();
        } else {
          Refinement.Outcome found =
              new Refinement(matrix, inverse, Problem.positive(Side.RIGHT, ones, 0.5), null)
                  .run(guess, attempt < 0 ? BRIEF_PASSES : mostPasses());
          if (found.converged()) {
            steps = found.x();
          } else {
            found.x().close();
          }
        }
      }
    }
    return steps;
  }

  private void forgetSteps() {
    if (steps != null) {
      steps.close();
      steps = null;
    }
  }

  private int mostPasses() {
    return attempt + 1 == ATTEMPTS ? MOST_PASSES : MANY_PASSES;
  }

  private static double gap(Panel a, Panel b) {
    return a.combine(b, (x, y) -> Math.abs(x - y) / (y + Preconditioner.FLOOR)).max();
  }
}
