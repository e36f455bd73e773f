package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner, with the grounds and the flows that it was made for.
 *
 * <p>A sampled factor is good only if the rows are scaled to flows, by how often the walk visits
 * each vertex. So {@link #search} factors with a guess of that, solves for a better one, and
 * repeats until the guess holds.
 */
final class Setup implements Persisted {
  private static final int MOST_FACTORS = 24;

  /** A guess holds if a solve moves no vertex by more than this factor against another. */
  private static final double SETTLED = 30;

  /** An exact factor needs no guess, but no vertex may be visited far more than its ground. */
  private static final double WELL_GROUNDED = 1e3;

  /** Beyond this many steps to a leak, a sampled factor no longer helps an iteration. */
  private static final double TRAPPED = 1e15;

  /** A bad guess alone can look like a trap, but not to this many factors in a row. */
  private static final int WITNESSES = 3;

  private static final double LARGEST = 1e300;

  /** Without a factor, a walk that mixes fast needs no more passes than this for its steps. */
  private static final int BRIEF_PASSES = 150;

  private final Sources origin;
  private final Map<Side, Panel> responses = new EnumMap<>(Side.class);
  private DirectedLaplacian matrix;
  private Preconditioner inverse;
  private Panel visits;

  /** About the expected steps from each vertex to a leak, once an iteration has needed them. */
  private @Nullable Panel steps;

  /**
   * Where the walks start whose visits are counted.
   *
   * @param closed null if the walk leaks from everywhere in the end. Else the closed classes that
   *     make up the active vertices; the most visited vertex of each, its ground, is given a leak.
   * @param atLeaks whether walks start where they leak, rather than everywhere
   */
  record Sources(@Nullable Classes closed, boolean atLeaks) {
    static final Sources EVERYWHERE = new Sources(null, false);
  }

  private Setup(DirectedLaplacian matrix, Sources origin, Panel guess) {
    this.origin = origin;
    this.matrix = matrix.withLeak(matrix.leak().persist());
    this.visits = guess.persist();
    ground();
    this.inverse = Preconditioner.diagonal(this.matrix);
  }

  /** No factor at all. The matrix and the guess of the visits stay the caller's, here as below. */
  static Setup diagonal(DirectedLaplacian matrix, Sources origin, Panel guess) {
    return new Setup(matrix, origin, guess);
  }

  /** One factor, for visits under which no vertex gets more than it sends and leaks. */
  static Setup withFlows(DirectedLaplacian matrix, Panel flows, Plan plan) {
    Setup setup = new Setup(matrix, Sources.EVERYWHERE, flows);
    setup.draw(plan.at(0));
    return setup;
  }

  /** Factors until the guess holds, or until it is clear that the walk has a trap. */
  static Setup search(DirectedLaplacian matrix, Sources origin, Panel guess, Plan plan) {
    Setup setup = new Setup(matrix, origin, guess);
    for (int round = 0, trapped = 0; round < MOST_FACTORS && trapped < WITNESSES; round++) {
      if (round > 0) {
        setup.ground();
      }
      setup.draw(plan.at(round));
      if (!setup.inverse.isComplete() || setup.updateVisits()) {
        break;
      }
      // Of two equal wells the other one may always seem the deeper, so grounds get few moves.
      boolean grounded = setup.isGrounded() || round >= MOST_FACTORS / 3;
      trapped = grounded && setup.isTrapped() ? trapped + 1 : 0;
    }
    return setup;
  }

  /** The matrix with a leak at each ground. */
  DirectedLaplacian matrix() {
    return matrix;
  }

  Preconditioner inverse() {
    return inverse;
  }

  /** How often the walk visits each vertex, roughly, when it starts from {@link #source}. */
  Panel visits() {
    return visits;
  }

  /** A view of where walks start. */
  Panel source() {
    return origin.atLeaks() ? matrix.leak() : matrix.leak().map(leak -> 1);
  }

  /**
   * What the preconditioner gives for a right-hand side of ones: about the steps from each vertex
   * to a leak, or on the left the visits of walks from everywhere.
   */
  Panel response(Side side) {
    return responses.computeIfAbsent(
        side,
        absent -> {
          try (Panel solved = inverse.solve(matrix.leak().map(leak -> 1), side)) {
            return solved.map(Setup::finite).persist();
          }
        });
  }

  /**
   * Whether the factor is sampled, and the walk stays somewhere for too long for that, or for ever
   * because sampling has dropped the weak arcs that lead out.
   */
  boolean isTrapped() {
    return !inverse.isExact() && isDeep();
  }

  /** The same, be the factor sampled or exact. */
  boolean isDeep() {
    return inverse.isComplete() && (!inverse.isTrusted() || response(Side.LEFT).max() > TRAPPED);
  }

  /** The most visited vertex, among those that sampling has cut off if there are any. */
  int deepestTrap() {
    try (Panel leaves = inverse.solve(matrix.leak(), Side.RIGHT);
        Panel cutOff = response(Side.LEFT).combine(leaves, (x, p) -> p < 0.5 ? x : 0).persist()) {
      return Cells.argmax(cutOff.max() > 0 ? cutOff : response(Side.LEFT));
    }
  }

  /** The persisted visits after a few more passes, for another setup to start from. */
  Panel betterVisits() {
    try (Panel source = source().persist();
        Panel ones = source.map(entry -> 1).persist()) {
      Problem flows =
          Problem.positive(Side.LEFT, source, matrix.work().tolerance(), Preconditioner.FLOOR);
      Refinement.Outcome better =
          new Refinement(matrix, inverse, flows, ones).run(visits, BRIEF_PASSES / 3);
      try (Panel found = better.x()) {
        return (Double.isNaN(better.error()) ? visits : found).persist();
      }
    }
  }

  /**
   * Iterates until the problem is solved, or gives nothing after about so many passes.
   *
   * @param start a guess, or null
   */
  Optional<Refinement.Outcome> iterate(Problem problem, @Nullable Panel start, int passes) {
    if (steps == null && inverse.isTrusted()) {
      steps = response(Side.RIGHT).persist();
    } else if (steps == null) {
      // A preconditioner that may have missed a bottleneck must find the steps to a residual of a
      // half, which proves them right within a factor of two.
      try (Panel ones = matrix.leak().map(leak -> 1).persist()) {
        Problem rough = Problem.positive(Side.RIGHT, ones, 0.5, Preconditioner.FLOOR);
        Optional<Refinement.Outcome> found =
            new Refinement(matrix, inverse, rough, null)
                .run(response(Side.RIGHT), inverse.factor() == null ? BRIEF_PASSES : passes)
                .ifConverged();
        if (found.isEmpty()) {
          return found;
        }
        steps = found.get().x();
      }
    }
    try (Panel guess =
        start == null ? inverse.solve(problem.b(), problem.side()) : start.persist()) {
      return new Refinement(matrix, inverse, problem, steps).run(guess, passes).ifConverged();
    }
  }

  @Override
  public void close() {
    if (steps != null) {
      steps.close();
    }
    forgetFactor();
    visits.close();
    matrix.leak().close();
  }

  private void forgetFactor() {
    responses.values().forEach(Panel::close);
    responses.clear();
    inverse.close();
  }

  private void draw(Plan plan) {
    forgetFactor();
    inverse = Preconditioner.factor(matrix, visits, plan);
  }

  /** Replaces the guess by what the factor gives, and tells whether the factor will do. */
  private boolean updateVisits() {
    try (Panel solved =
        origin.atLeaks() ? inverse.solve(source(), Side.LEFT) : response(Side.LEFT).persist()) {
      visits = Scope.replace(visits, solved.map(Setup::finite).persist());
    }
    return inverse.isExact() ? isGrounded() : inverse.isTrusted() && movement() <= SETTLED;
  }

  private boolean isGrounded() {
    return origin.closed() == null || visits.max() <= WELL_GROUNDED;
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
    Classes closed = origin.closed();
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
      scope.own(matrix.leak());
      matrix = matrix.withLeak(Panel.compute(1, leak, chosen, matrix.out()).persist());
    }
  }

  private static double finite(double visits) {
    return visits < LARGEST ? visits : LARGEST;
  }
}
