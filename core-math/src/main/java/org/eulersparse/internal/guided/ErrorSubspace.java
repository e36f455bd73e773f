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
import org.eulersparse.internal.solve.ConjugateGradient;
import org.eulersparse.internal.solve.Laplacian;

/**
 * Tracks the directions in which a sparsifier errs most, by a {@link NoisyPowerIteration}.
 *
 * <p>With Delta the difference of the directed Laplacians, a step is {@code U = L+ Delta V}, then
 * {@code V = L+ Delta'U} plus noise. It costs two rough Laplacian solves. A vertex's
 * <em>pressure</em> is its share of them, as a source and as a target, relative to the mean and
 * smoothed over the steps. Under {@link Schedule#budgets} the vectors are normalised by the {@link
 * RegionalError}. Pressure then also follows that, and rises at once where the {@link LocalError}
 * nears the error of the whole. The constants are fitted.
 */
final class ErrorSubspace implements Persisted {
  /**
   * The solves may be rough, but error hides in the smooth directions that a rougher one misses.
   */
  private static final double TOLERANCE = 0.03;

  private static final int MOST_SOLVER_STEPS = 12;

  private static final double NOISE = 0.6;

  /** Vectors that are normalised by region need less noise to stay spread out. */
  private static final double REGIONAL_NOISE = 0.45;

  /**
   * A vertex's share is cut to this many times the mean, so that one hot spot does not hide the
   * others.
   */
  private static final double MOST_SHARE = 200;

  /** A step moves the logarithm of a pressure this part of the way to its goal. */
  private static final double SMOOTHING = 0.2;

  /** The goal is this power of the measured share. More would make the rounds oscillate. */
  private static final double GAIN = 1.3;

  /**
   * Pressure is at least this times the squared error. Below it, one full arc would outweigh the
   * error.
   */
  private static final double ONE_ARC = 2.2;

  private static final double LEAST_PRESSURE = 0.03;

  /** The same under budgets, where a quiet region would hide a spot of a few heavy arcs. */
  private static final double LEAST_REGIONAL_PRESSURE = 0.2;

  /** The pressure of a vertex whose local error equals the whole's. It goes by the 8th power. */
  private static final double AT_BUDGET = 3;

  private static final double MOST_PRESSURE = 1000;

  /** Chance alone leaves fresh pressures a relative variance of about 0.5 over the width. */
  private static final double EVEN = 1;

  /** The columns of {@link #pressure}. */
  private static final int PRESSURES = 3;

  private final PreparedGraph graph;
  private final Schedule schedule;
  private final Laplacian laplacian;
  private final SplittableRandom seeds;
  private final NoisyPowerIteration<Panel> iteration;

  /** The columns: pressure as a source, pressure as a target, and the floor under both. */
  private Panel pressure;

  private double error;

  /**
   * A persisted half step: vectors of energy about 1, each vertex's share of them, and the error
   * along them.
   */
  private record Image(Panel vectors, Panel shares, double error) implements Persisted {
    @Override
    public void close() {
      vectors.close();
      shares.close();
    }
  }

  private ErrorSubspace(
      PreparedGraph graph, Schedule schedule, Panel right, Panel pressure, long seed) {
    this.graph = graph;
    this.schedule = schedule;
    this.laplacian = graph.solver().laplacian();
    this.seeds = new SplittableRandom(seed);
    double amount = schedule.budgets() ? REGIONAL_NOISE : NOISE;
    this.iteration =
        new NoisyPowerIteration<>(
            right.persist(),
            x -> x.plus(noise(laplacian.degree(), x.width(), seeds.nextLong()), amount).persist());
    this.pressure = pressure.persist();
  }

  static ErrorSubspace fresh(PreparedGraph graph, Schedule schedule, long seed) {
    Panel degree = graph.solver().laplacian().degree();
    return new ErrorSubspace(
        graph,
        schedule,
        noise(degree, schedule.width(), ~seed),
        Panel.of(degree.vertexSet(), PRESSURES, (vertex, column) -> 1),
        seed);
  }

  /** Goes on from a {@link #memory}, with as many directions as that has. */
  static ErrorSubspace recall(PreparedGraph graph, Schedule schedule, Panel memory, long seed) {
    int width = memory.width() - PRESSURES;
    return new ErrorSubspace(
        graph, schedule, memory.columns(0, width), memory.columns(width, PRESSURES), seed);
  }

  /** The number of directions. */
  int width() {
    return iteration.probes().width();
  }

  /** Whether the pressures differ by little more than chance. */
  boolean isEven() {
    Panel both = pressure.columns(0, 2);
    double count = 2.0 * both.vertexSet().vertices();
    double mean = both.sum() / count;
    return both.map(own -> (own / mean - 1) * (own / mean - 1)).sum() / count * width() < EVEN;
  }

  /** All that lasts from step to step, persisted. */
  Panel memory() {
    return Panel.beside(iteration.probes(), pressure).persist();
  }

  /** A view of the columns that {@link Importance} reads. */
  Panel pressure() {
    return Panel.beside(pressure, laplacian.degree());
  }

  /** The root mean square of the error along the directions of the last step. */
  double error() {
    return error;
  }

  /** Takes a step, and returns the persisted columns U, V and {@link #pressure}. */
  Panel advance(Arcs thinned) {
    Panel old = iteration.probes();
    NoisyPowerIteration.Step<Image> step =
        iteration.advance(
            x -> image(thinned, x, Pass.Ends.SOURCES),
            x -> image(thinned, x, Pass.Ends.TARGETS),
            Image::vectors);
    try (old;
        Image left = step.left();
        Image right = step.right()) {
      error = right.error();
      press(Panel.beside(left.shares(), right.shares()), thinned);
      return Panel.beside(left.vectors(), right.vectors(), pressure, laplacian.degree()).persist();
    }
  }

  @Override
  public void close() {
    iteration.probes().close();
    pressure.close();
  }

  private void press(Panel shares, Arcs thinned) {
    double least = schedule.budgets() ? LEAST_REGIONAL_PRESSURE : LEAST_PRESSURE;
    double floor = Math.min(1, least + ONE_ARC * error * error);
    Panel.Pointwise smooth =
        (old, share) ->
            old
                * StrictMath.exp(
                    SMOOTHING * (GAIN * StrictMath.log(share + floor / 4) - StrictMath.log(old)));
    try (Scope scope = new Scope()) {
      Panel moved = scope.own(pressure.columns(0, 2).combine(shares, smooth).persist());
      double mean = moved.sum() / 2 / moved.vertexSet().vertices();
      Panel next = moved.map(value -> Math.max(floor, value / mean));
      if (schedule.budgets() && error > 0) {
        double whole = error;
        next =
            next.combine(
                scope.own(LocalError.of(graph.arcs(), thinned, laplacian.degree())),
                (value, local) -> Math.max(value, barrier(local / whole)));
      }
      Panel floors = Panel.of(moved.vertexSet(), 1, (vertex, column) -> floor);
      pressure = Scope.replace(pressure, Panel.beside(next, floors).persist());
    }
  }

  /** The least pressure of a vertex that has used some share of its budget. */
  private static double barrier(double used) {
    double fourth = used * used * used * used;
    return Math.min(MOST_PRESSURE, AT_BUDGET * fourth * fourth);
  }

  /** Solves {@code L y = Delta x}, or the same with the transpose. */
  private Image image(Arcs thinned, Panel x, Pass.Ends ends) {
    boolean undirected = graph.graph().undirected();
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
      ConjugateGradient solver = graph.solver().roughSolver();
      Panel solution = scope.own(solver.solve(change, TOLERANCE, MOST_SOLVER_STEPS)).x();
      double size = Math.sqrt(Math.max(0, Arrays.stream(solution.dots(change)).sum()) / x.width());
      RegionalError regions =
          scope.own(
              schedule.budgets() && size > 0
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
      return new Image(
          solution.dividedBy(divisors).persist(),
          // A region's error falls only with the 4th root of its pressure, hence the high power.
          capped
              .combine(
                  level,
                  (share, own) -> kept > 0 ? share / kept * vertices * (own * own * own * own) : 1)
              .persist(),
          undirected ? typical / 2 : typical);
    }
  }

  /** A view of columns of energy about 1. */
  private static Panel noise(Panel degree, int width, long seed) {
    int vertices = degree.vertexSet().vertices();
    return Panel.noise(degree.vertexSet(), width, seed)
        .dividedBy(degree.map(weight -> Math.sqrt(weight * vertices)));
  }
}
