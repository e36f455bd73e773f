package org.eulersparse.internal.guided;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.solve.ConjugateGradient;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.thin.Job;

/**
 * Tracks the directions in which a sparsifier errs most, by a power iteration that is fed with noise.
 *
 * <p>With Delta the difference of the directed Laplacians, a step is {@code U = L+ Delta V}, then {@code
 * V = L+ Delta'U} plus noise. The columns are then random mixes of singular vectors in which large
 * singular values weigh most. A vertex's <em>pressure</em> is its share of them, as a source and as a
 * target, relative to the mean and smoothed over the steps.
 */
final class Directions implements Scope.Kept {
  /** The solves may be rough, but error hides in the smooth directions that a rougher one misses. */
  private static final double TOLERANCE = 0.03;

  private static final int MOST_SOLVER_STEPS = 12;

  /** No vertex's pressure counts as less than this. */
  private static final double LEAST_PRESSURE = 0.05;

  /** A step moves the logarithm of a pressure this part of the way to its goal. */
  private static final double SMOOTHING = 0.2;

  /** The goal is this power of the measured share. More would make the rounds oscillate. */
  private static final double GAIN = 1.3;

  private final Job job;
  private final Laplacian laplacian;
  private final int width;
  private final SplittableRandom seeds;
  private Panel right;
  private Panel pressure;
  private double error;

  /** A kept half step: unit vectors, and each vertex's share of their images. */
  private record Image(Panel vectors, Panel shares) implements Scope.Kept {
    @Override
    public void close() {
      vectors.close();
      shares.close();
    }
  }

  private Directions(Job job, Panel right, Panel pressure, long seed) {
    this.job = job;
    this.laplacian = job.solver().laplacian();
    this.width = right.width();
    this.seeds = new SplittableRandom(seed);
    this.right = right.keep();
    this.pressure = pressure.keep();
  }

  static Directions fresh(Job job, int width, long seed) {
    Panel degree = job.solver().laplacian().degree();
    return new Directions(job, noise(degree, width, ~seed), Panel.of(degree.space(), 2, (vertex, column) -> 1), seed);
  }

  /** Goes on from a {@link #memory}. */
  static Directions recall(Job job, Panel memory, long seed) {
    int width = memory.width() - 2;
    return new Directions(job, memory.columns(0, width), memory.columns(width, 2), seed);
  }

  static int memoryWidth(int width) {
    return width + 2;
  }

  /** All that lasts from step to step, kept. */
  Panel memory() {
    return Panel.beside(right, pressure).keep();
  }

  /** A view of the columns that {@link Importance} reads. */
  Panel pressure() {
    return Panel.beside(pressure, laplacian.degree());
  }

  /** The root mean square of the error along the latest directions. */
  double error() {
    return error;
  }

  /** Takes a step, and returns the kept columns U, V and {@link #pressure}. */
  Panel advance(Arcs thinned) {
    job.report("steer", "gradient");
    try (Image left = image(thinned, right, Pass.Ends.SOURCES);
        Image back = image(thinned, left.vectors(), Pass.Ends.TARGETS)) {
      double ema = K.d("ema", SMOOTHING), gain = K.d("gain", GAIN), floor = K.d("floor", LEAST_PRESSURE), fresh = K.d("noise", 1);
      Panel moved = pressure.combine(Panel.beside(left.shares(), back.shares()), (old, share) -> StrictMath.pow(old, 1 - ema) * StrictMath.pow(share + floor, ema * gain));
      try (Panel raw = moved.keep()) {
        double mean = raw.sum() / 2 / raw.space().vertices();
        pressure = Scope.replace(pressure, raw.map(value -> Math.max(floor, value / mean)).keep());
      }
      double[] ones = DoubleStream.generate(() -> 1).limit(width).toArray();
      Panel all = Panel.beside(left.vectors(), right.plus(back.vectors(), ones).scaled(0.5), pressure()).keep();
      right = Scope.replace(right, back.vectors().plus(noise(laplacian.degree(), width, seeds.nextLong()).scaled(fresh), ones).keep());
      return all;
    }
  }

  @Override
  public void close() {
    right.close();
    pressure.close();
  }

  /** The solution of {@code L y = Delta x}, or of its transpose, with columns of mean energy 1. */
  private Image image(Arcs thinned, Panel x, Pass.Ends ends) {
    boolean undirected = job.flow().graph().undirected();
    Pass.Ends summed = undirected ? Pass.Ends.BOTH : ends;
    try (Scope scope = new Scope()) {
      Panel after = scope.own(Products.laplacian(thinned, x, summed));
      Panel before = scope.own(Products.laplacian(laplacian.arcs(), x, summed));
      Panel change = scope.own(after.plus(before, DoubleStream.generate(() -> -1).limit(width).toArray()).keep());
      ConjugateGradient solver = new ConjugateGradient(laplacian, job.solver().preconditioner());
      Panel solution = scope.own(solver.solve(change, K.d("tol", TOLERANCE), K.i("cg", MOST_SOLVER_STEPS))).solution();
      double size = Math.sqrt(Math.max(0, Arrays.stream(solution.dots(change)).sum()) / width);
      error = undirected ? size / 2 : size;
      Panel energy = scope.own(change.squaredRows().dividedBy(laplacian.degree()).keep());
      double mean = energy.sum() / energy.space().vertices();
      return new Image(solution.scaled(size > 0 ? 1 / size : 0).keep(), energy.scaled(mean > 0 ? 1 / mean : 0).keep());
    }
  }

  /** A view of columns of energy about 1. */
  private static Panel noise(Panel degree, int width, long seed) {
    int vertices = degree.space().vertices();
    return Panel.noise(degree.space(), width, seed).dividedBy(degree.map(weight -> Math.sqrt(weight * vertices)));
  }
}
