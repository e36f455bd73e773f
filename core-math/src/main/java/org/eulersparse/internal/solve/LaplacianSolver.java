package org.eulersparse.internal.solve;

import org.eulersparse.BadInputException;
import org.eulersparse.internal.components.Components;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.VertexSet;
import org.jspecify.annotations.Nullable;

/**
 * A Laplacian with the cheapest preconditioner that is good enough for it.
 *
 * <p>The diagonal serves if it recovers a known random solution in a few short steps. Residuals
 * alone would not do as the test: they are blind to very weak cuts. Otherwise the preconditioner is
 * an approximate factor, in levels if need be. A large graph that does not split has no such
 * factor, and keeps the diagonal.
 */
public final class LaplacianSolver implements Persisted {
  private static final int QUICK_STEPS = 30;

  /**
   * The largest inverse of the least eigenvalue at which the diagonal serves. A single weak cut
   * costs few steps, but long ones.
   */
  private static final double WELL_CONDITIONED = 35;

  /**
   * The same for a small graph, whose factor costs little. Under the diagonal, an error across a
   * weak cut is slow to show, and steering may push it there unseen.
   */
  private static final double VERY_WELL_CONDITIONED = 5;

  private static final int FEW_ARCS = 1 << 18;
  private static final int MOST_STEPS = 3000;
  private static final double MOST_SLOWNESS = 30;
  private static final int PROBES = 3;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** A direction that the solve missed leaves an error of about 1 in a probe. */
  private static final double PROBE_ERROR = 0.05;

  private static final double PROBE_RESIDUAL = 1e-3;

  /** With this share of each degree grounded, the diagonal is known to serve. */
  private static final double WELL_GROUNDED = 0.045;

  /** The rows of this many vertices cost a pass next to nothing. */
  private static final int FEW_VERTICES = 1 << 15;

  private final Laplacian laplacian;
  private final int blockArcs;
  private final Scope scope = new Scope();
  private LinearOperator preconditioner;
  private @Nullable Components components;
  private double slowness = 1;
  private boolean reliable = true;
  private boolean rough;

  /** Takes charge of the Laplacian. */
  public LaplacianSolver(Laplacian laplacian, int blockArcs, long seed) {
    this.laplacian = scope.own(laplacian);
    this.blockArcs = blockArcs;
    Panel degree = laplacian.degree();
    preconditioner = residual -> residual.dividedBy(degree).persist();
    boolean grounded = degree.dividedBy(laplacian.ground()).max() * WELL_GROUNDED <= 1;
    double limit = isSmall() ? VERY_WELL_CONDITIONED : WELL_CONDITIONED;
    // Where a factor is the next choice in any case, the probe can stop at the limit.
    boolean oneTask = SampledFactor.fitsOneTask(degree.vertexSet(), blockArcs);
    double quick = grounded ? 0 : probe(QUICK_STEPS, oneTask ? limit : NO_LIMIT, seed);
    if (quick <= limit) {
      rough =
          laplacian.arcs().partitioner().tiles() > 1
              && degree.vertexSet().vertices() > FEW_VERTICES;
      if (rough) {
        preconditioner =
            residual ->
                Panel.compute(residual.width(), LaplacianSolver::roughlyDivide, residual, degree)
                    .persist();
      }
      return;
    }
    // Levels pay where the diagonal is slow and the graph has parts; elsewhere they come last.
    boolean factorFirst =
        oneTask || (Double.isInfinite(quick) && laplacian.arcs().partitioner() instanceof Parts);
    if (factorFirst && factor(seed)) {
      return;
    }
    double condition = probe(MOST_STEPS, NO_LIMIT, seed);
    boolean serves = condition <= WELL_CONDITIONED * MOST_SLOWNESS * MOST_SLOWNESS;
    if (serves || factorFirst || !factor(seed)) {
      reliable = serves;
      slowness = Math.max(1, Math.min(MOST_SLOWNESS, Math.sqrt(condition / WELL_CONDITIONED)));
    }
  }

  public Laplacian laplacian() {
    return laplacian;
  }

  /** Whether the graph has so few arcs that further passes over them cost next to nothing. */
  public boolean isSmall() {
    return laplacian.arcs().count() <= FEW_ARCS;
  }

  public LinearOperator preconditioner() {
    return preconditioner;
  }

  /** Whether the preconditioner is a factor, which is as good for smooth vectors as for others. */
  public boolean isFactored() {
    return preconditioner instanceof SampledFactor;
  }

  /**
   * Whether rows should be in half precision. That saves half of their traffic and storage, and is
   * safe if the system is well conditioned. The preconditioner then gives such rows.
   */
  public boolean toleratesRounding() {
    return rough;
  }

  /** Conjugate gradients that reach about four digits, and may reach no more. */
  public ConjugateGradient roughSolver() {
    return new ConjugateGradient(x -> laplacian.times(x, rough), preconditioner, rough);
  }

  /** False if the graph has cuts so weak that solves may miss them. */
  public boolean reliable() {
    return reliable;
  }

  /** How many times more steps than usual an iteration needs with this preconditioner. */
  public double slowness() {
    return slowness;
  }

  /** The components of the flow, found on first use. */
  public Components components() {
    if (components == null) {
      components = scope.own(Components.of(laplacian.arcs(), blockArcs));
    }
    return components;
  }

  /** Solves to about the given relative error in energy, or fails. */
  ConjugateGradient.Solution solve(Panel right, double tolerance) {
    ConjugateGradient.Solution result =
        roughSolver().solve(right, tolerance / slowness, MOST_STEPS);
    if (!result.converged()) {
      throw new BadInputException(
          "The Laplacian solve did not converge in "
              + MOST_STEPS
              + " steps: the graph has very weak cuts or very long paths."
              + " Use --balance pagerank, or raise spark.eulersparse.blockArcs so that the preconditioner fits one task.");
    }
    return result;
  }

  @Override
  public void close() {
    scope.close();
  }

  /** Makes a factor the preconditioner, and tells whether the graph has one. */
  private boolean factor(long seed) {
    SampledFactor made = SampledFactor.of(laplacian, blockArcs, seed);
    if (!made.factor().quality().complete()) {
      made.close();
      return false;
    }
    preconditioner = scope.own(made);
    return true;
  }

  /**
   * About one over the least eigenvalue, from a solve that recovers a known solution; infinity if
   * it does not. The solve gives up once it is above the limit.
   */
  private double probe(int mostSteps, double limit, long seed) {
    Panel degree = laplacian.degree();
    VertexSet vertexSet = degree.vertexSet();
    double tolerance = PROBE_RESIDUAL * QUICK_STEPS / mostSteps / Math.sqrt(vertexSet.vertices());
    try (Scope temporary = new Scope()) {
      Panel known =
          temporary.own(
              Panel.noise(vertexSet, PROBES, seed).dividedBy(degree.map(Math::sqrt)).persist());
      Panel right = temporary.own(laplacian.times(known));
      ConjugateGradient.Solution result =
          temporary.own(
              new ConjugateGradient(laplacian, preconditioner)
                  .solve(right, tolerance, mostSteps, limit));
      Panel error = known.combine(result.x(), (a, b) -> a - b);
      boolean recovered =
          result.converged()
              && (small(error, temporary.own(Components.single(vertexSet)))
                  || small(error, components()));
      return recovered ? result.inverseEigenvalue() : Double.POSITIVE_INFINITY;
    }
  }

  private boolean small(Panel error, Components parts) {
    try (Panel centred =
        laplacian.floating() ? parts.centre(error, laplacian.degree()) : error.persist()) {
      return centred.combine(laplacian.degree(), (e, degree) -> e * e * degree).sum()
          <= PROBES * PROBE_ERROR * PROBE_ERROR;
    }
  }

  private static void roughlyDivide(int first, double[][] in, double[] out) {
    double[] values = in[0];
    double[] divisors = in[1];
    int width = out.length / Math.max(1, divisors.length);
    for (int row = 0, i = 0; row < divisors.length; row++) {
      double factor = divisors[row] > 0 ? 1 / divisors[row] : 0;
      for (int end = i + width; i < end; i++) {
        out[i] = Primitives.halfPrecision(values[i] * factor);
      }
    }
  }
}
