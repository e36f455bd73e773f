package org.eulersparse.internal.guided;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.NoisyPowerIteration;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.LaplacianSolver;

/**
 * Tracks the directions in which a sparsifier errs most, by a {@link NoisyPowerIteration}.
 *
 * <p>With Delta the difference of the directed Laplacians, a step is {@code U = L+ Delta V}, then
 * {@code V = L+ Delta'U} plus noise. It costs two rough Laplacian solves. The constants are fitted.
 */
final class ErrorSubspace implements Persisted {
  /** A looser solve misses the smooth directions, and the error can grow there unseen. */
  private static final double TOLERANCE = 0.03;

  private static final int MOST_SOLVER_STEPS = 12;

  /** The same on a large graph with a factor, which misses no direction however few the steps. */
  private static final int MOST_FACTORED_STEPS = 3;

  /** The noise added to the vectors at each step, relative to their length. */
  private static final double NOISE = 0.6;

  /** Vectors that are normalised by region need less noise to stay spread out. */
  private static final double REGIONAL_NOISE = 0.15;

  /** Shares are cut to this many times the mean, so that one hot spot does not hide the others. */
  private static final double MOST_SHARE = 200;

  private final PreparedGraph graph;
  private final boolean regional;
  private final Laplacian laplacian;
  private final SplittableRandom seeds;
  private final NoisyPowerIteration<Panel> iteration;

  /**
   * What a step found, persisted. Each half of the step makes half of the columns.
   *
   * @param vectors U and V, with columns of energy about 1
   * @param shares each vertex's share of U and of V, relative to the mean
   * @param error the root mean square of the error along the directions
   */
  record Directions(Panel vectors, Panel shares, double error) implements Persisted {
    @Override
    public void close() {
      vectors.close();
      shares.close();
    }
  }

  /**
   * Goes on from some {@link #probes}.
   *
   * @param regional whether the vectors are normalised by the {@link RegionalError}
   */
  ErrorSubspace(PreparedGraph graph, boolean regional, Panel probes, long seed) {
    this.graph = graph;
    this.regional = regional;
    this.laplacian = graph.solver().laplacian();
    this.seeds = new SplittableRandom(seed);
    double amount = regional ? REGIONAL_NOISE : NOISE;
    this.iteration =
        new NoisyPowerIteration<>(
            probes.persist(),
            x -> x.plus(noise(graph, x.width(), seeds.nextLong()), amount).persist());
  }

  static ErrorSubspace fresh(PreparedGraph graph, boolean regional, int width, long seed) {
    return new ErrorSubspace(graph, regional, noise(graph, width, ~seed), seed);
  }

  /** The vectors that the next step starts from, one column for each direction. */
  Panel probes() {
    return iteration.probes();
  }

  boolean regional() {
    return regional;
  }

  boolean undirected() {
    return graph.graph().undirected();
  }

  Directions advance(Arcs thinned) {
    Panel old = iteration.probes();
    NoisyPowerIteration.Step<Directions> step =
        iteration.advance(
            x -> image(thinned, x, Pass.Ends.SOURCES),
            x -> image(thinned, x, Pass.Ends.TARGETS),
            Directions::vectors);
    try (old;
        Directions left = step.left();
        Directions right = step.right()) {
      return new Directions(
          Panel.beside(left.vectors(), right.vectors()).persist(),
          Panel.beside(left.shares(), right.shares()).persist(),
          right.error());
    }
  }

  @Override
  public void close() {
    iteration.probes().close();
  }

  /** Solves {@code L y = Delta x}, or the same with the transpose. */
  private Directions image(Arcs thinned, Panel x, Pass.Ends ends) {
    boolean undirected = undirected();
    Pass.Ends summed = undirected ? Pass.Ends.BOTH : ends;
    int vertices = x.vertexSet().vertices();
    try (Scope scope = new Scope()) {
      Panel after = scope.own(Products.laplacian(thinned, x, summed));
      Panel change =
          scope.own(
              after
                  .plus(
                      scope.own(
                          Products.laplacian(
                              laplacian.arcs(),
                              x,
                              laplacian.symmetric() ? Pass.Ends.SOURCES : summed)),
                      -1)
                  .persist());
      LaplacianSolver solver = graph.solver();
      int steps =
          solver.isFactored() && !solver.isSmall() ? MOST_FACTORED_STEPS : MOST_SOLVER_STEPS;
      Panel solution = scope.own(solver.roughSolver().solve(change, TOLERANCE, steps)).x();
      double size = Math.sqrt(Math.max(0, Arrays.stream(solution.dots(change)).sum()) / x.width());
      RegionalError regions =
          scope.own(
              regional && size > 0
                  ? RegionalError.of(laplacian, solution, change)
                  : RegionalError.even(laplacian));
      Panel level = regions.level();
      Panel whole = scope.own(change.squaredRows().dividedBy(laplacian.degree()).persist());
      Panel energy = whole.dividedBy(level);
      double[] sums =
          Panel.reduce(
              Reduction.SUM,
              (first, in) -> new double[] {Arrays.stream(in[0]).sum(), Arrays.stream(in[1]).sum()},
              whole,
              energy);
      double total = sums[0];
      double most = MOST_SHARE * sums[1] / vertices;
      Panel capped = energy.map(share -> Math.min(share, most));
      double kept = capped.sum();
      Panel divisors =
          energy.combine(
              level,
              (share, own) ->
                  kept > 0 ? size * Math.sqrt(Math.max(1, share / most) * own * kept / total) : 0);
      double typical = size * Math.sqrt(regions.typical());
      return new Directions(
          solution.dividedBy(divisors).persist(),
          capped.map(share -> kept > 0 ? share / kept * vertices : 1).persist(),
          undirected ? typical / 2 : typical);
    }
  }

  /** A view of columns of energy about 1. */
  static Panel noise(PreparedGraph graph, int width, long seed) {
    Panel degree = graph.solver().laplacian().degree();
    int vertices = degree.vertexSet().vertices();
    return Panel.noise(degree.vertexSet(), width, seed)
        .dividedBy(degree.map(weight -> Math.sqrt(weight * vertices)));
  }
}
