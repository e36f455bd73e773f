package org.eulersparse.internal.guided;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.solve.ConjugateGradient;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.thin.Job;

/**
 * Tracks the directions in which a sparsifier errs most, by a power iteration that is fed with
 * noise.
 *
 * <p>With Delta the difference of the directed Laplacians, a step is {@code U = L+ Delta V}, then
 * {@code V = L+ Delta'U} plus noise. The columns are then random mixes of singular vectors in which
 * large singular values weigh most. A vertex's <em>pressure</em> is its share of them, as a source
 * and as a target, relative to the mean and smoothed over the steps. The constants are fitted.
 */
final class Directions implements Scope.Kept {
  /**
   * The solves may be rough, but error hides in the smooth directions that a rougher one misses.
   */
  private static final double TOLERANCE = 0.03;

  private static final int MOST_SOLVER_STEPS = 12;

  private static final double NOISE = 0.6;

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

  private final Job job;
  private final Schedule schedule;
  private final Laplacian laplacian;
  private final SplittableRandom seeds;
  private Panel right;

  /** The columns: pressure as a source, pressure as a target, and the floor under both. */
  private Panel pressure;

  private double error;

  /**
   * A kept half step: vectors of energy about 1, each vertex's share of them, and the error along
   * them.
   */
  private record Image(Panel vectors, Panel shares, double error) implements Scope.Kept {
    @Override
    public void close() {
      vectors.close();
      shares.close();
    }
  }

  private Directions(Job job, Schedule schedule, Panel right, Panel pressure, long seed) {
    this.job = job;
    this.schedule = schedule;
    this.laplacian = job.solver().laplacian();
    this.seeds = new SplittableRandom(seed);
    this.right = right.keep();
    this.pressure = pressure.keep();
  }

  static Directions fresh(Job job, Schedule schedule, long seed) {
    Panel degree = job.solver().laplacian().degree();
    return new Directions(
        job,
        schedule,
        noise(degree, schedule.width(), ~seed),
        Panel.of(degree.space(), 3, (vertex, column) -> 1),
        seed);
  }

  /** Goes on from a {@link #memory}. */
  static Directions recall(Job job, Schedule schedule, Panel memory, long seed) {
    return new Directions(
        job,
        schedule,
        memory.columns(0, schedule.width()),
        memory.columns(schedule.width(), 3),
        seed);
  }

  static int memoryWidth(int width) {
    return width + 3;
  }

  /** All that lasts from step to step, kept. */
  Panel memory() {
    return Panel.beside(right, pressure).keep();
  }

  /** A view of the columns that {@link Importance} reads. */
  Panel pressure() {
    return Panel.beside(pressure, laplacian.degree());
  }

  /** The root mean square of the error along the directions of the last step. */
  double error() {
    return error;
  }

  /** Takes a step, and returns the kept columns U, V and {@link #pressure}. */
  Panel advance(Arcs thinned) {
    job.report("steer", "gradient");
    try (Image left = image(thinned, right, Pass.Ends.SOURCES);
        Image back = image(thinned, left.vectors(), Pass.Ends.TARGETS)) {
      error = back.error();
      press(Panel.beside(left.shares(), back.shares()));
      right =
          Scope.replace(
              right,
              back.vectors()
                  .plus(noise(laplacian.degree(), right.width(), seeds.nextLong()), NOISE)
                  .keep());
      return Panel.beside(left.vectors(), back.vectors(), pressure, laplacian.degree()).keep();
    }
  }

  @Override
  public void close() {
    right.close();
    pressure.close();
  }

  private void press(Panel shares) {
    double floor =
        Math.min(1, Math.max(schedule.caution(), LEAST_PRESSURE + ONE_ARC * error * error));
    Panel.Pointwise smooth =
        (old, share) ->
            old
                * StrictMath.exp(
                    SMOOTHING * (GAIN * StrictMath.log(share + floor / 4) - StrictMath.log(old)));
    try (Panel moved = pressure.columns(0, 2).combine(shares, smooth).keep()) {
      double mean = moved.sum() / 2 / moved.space().vertices();
      Panel floors = Panel.of(moved.space(), 1, (vertex, column) -> floor);
      pressure =
          Scope.replace(
              pressure,
              Panel.beside(moved.map(value -> Math.max(floor, value / mean)), floors).keep());
    }
  }

  /** Solves {@code L y = Delta x}, or the same with the transpose. */
  private Image image(Arcs thinned, Panel x, Pass.Ends ends) {
    boolean undirected = job.flow().graph().undirected();
    Pass.Ends summed = undirected ? Pass.Ends.BOTH : ends;
    int vertices = x.space().vertices();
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
                  .keep());
      ConjugateGradient solver = new ConjugateGradient(laplacian, job.solver().preconditioner());
      Panel solution = scope.own(solver.solve(change, TOLERANCE, MOST_SOLVER_STEPS)).solution();
      double size = Math.sqrt(Math.max(0, Arrays.stream(solution.dots(change)).sum()) / x.width());
      Panel energy = scope.own(change.squaredRows().dividedBy(laplacian.degree()).keep());
      double total = energy.sum();
      double most = MOST_SHARE * total / vertices;
      Panel capped = energy.map(share -> Math.min(share, most));
      double kept = capped.sum();
      Panel divisors =
          energy.map(
              share -> kept > 0 ? size * Math.sqrt(Math.max(1, share / most) * kept / total) : 0);
      return new Image(
          solution.dividedBy(divisors).keep(),
          capped.map(share -> kept > 0 ? share / kept * vertices : 1).keep(),
          undirected ? size / 2 : size);
    }
  }

  /** A view of columns of energy about 1. */
  private static Panel noise(Panel degree, int width, long seed) {
    int vertices = degree.space().vertices();
    return Panel.noise(degree.space(), width, seed)
        .dividedBy(degree.map(weight -> Math.sqrt(weight * vertices)));
  }
}
