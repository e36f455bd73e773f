package org.eulersparse.internal.solve;

import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Components;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Space;
import org.jspecify.annotations.Nullable;

/**
 * A Laplacian with the cheapest preconditioner that is good enough for it.
 *
 * <p>The diagonal serves if it recovers a known random solution in a few short steps. Residuals
 * alone would not do as the test: they are blind to very weak cuts. Otherwise the preconditioner is
 * an approximate Cholesky factor, if one task can hold it.
 */
public final class Solver implements Scope.Kept {
  private static final int QUICK_STEPS = 30;

  /**
   * The longest reach of a probe at which the diagonal serves. A single weak cut costs few steps,
   * but long ones.
   */
  private static final double SHORT_REACH = 35;

  private static final int MOST_STEPS = 3000;
  private static final double MOST_SLOWNESS = 30;
  private static final int PROBES = 3;

  /** A direction that the solve missed leaves an error of about 1 in a probe. */
  private static final double PROBE_ERROR = 0.05;

  private static final double PROBE_RESIDUAL = 1e-3;

  /** With this share of each degree grounded, the diagonal is known to serve. */
  private static final double WELL_GROUNDED = 0.045;

  private final Laplacian laplacian;
  private final int blockArcs;
  private final Scope scope = new Scope();
  private Preconditioner preconditioner;
  private @Nullable Components components;
  private double slowness = 1;
  private boolean reliable = true;

  /** Takes charge of the Laplacian. */
  public Solver(Laplacian laplacian, int blockArcs, long seed) {
    this.laplacian = scope.own(laplacian);
    this.blockArcs = blockArcs;
    Panel degree = laplacian.degree();
    preconditioner = residual -> residual.dividedBy(degree);
    if (degree.dividedBy(laplacian.ground()).max() * WELL_GROUNDED <= 1
        || probe(QUICK_STEPS, seed) <= SHORT_REACH) {
      return;
    }
    if (SampledCholesky.fits(degree.space(), blockArcs)) {
      preconditioner = scope.own(SampledCholesky.of(laplacian, blockArcs, seed));
    } else {
      double reach = probe(MOST_STEPS, seed);
      reliable = reach <= SHORT_REACH * MOST_SLOWNESS * MOST_SLOWNESS;
      slowness = Math.max(1, Math.min(MOST_SLOWNESS, Math.sqrt(reach / SHORT_REACH)));
    }
  }

  public Laplacian laplacian() {
    return laplacian;
  }

  public Preconditioner preconditioner() {
    return preconditioner;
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
  ConjugateGradient.Result solve(Panel right, double tolerance) {
    ConjugateGradient.Result result =
        new ConjugateGradient(laplacian, preconditioner)
            .solve(right, tolerance / slowness, MOST_STEPS);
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

  /** The reach of a solve that recovers a known solution, or infinity if it does not. */
  private double probe(int mostSteps, long seed) {
    Panel degree = laplacian.degree();
    Space space = degree.space();
    double tolerance = PROBE_RESIDUAL * QUICK_STEPS / mostSteps / Math.sqrt(space.vertices());
    try (Scope temporary = new Scope()) {
      Panel known =
          temporary.own(Panel.noise(space, PROBES, seed).dividedBy(degree.map(Math::sqrt)).keep());
      Panel right = temporary.own(laplacian.times(known));
      ConjugateGradient.Result result =
          temporary.own(
              new ConjugateGradient(laplacian, preconditioner).solve(right, tolerance, mostSteps));
      Panel error = known.combine(result.solution(), (a, b) -> a - b);
      boolean recovered =
          result.converged()
              && (small(error, temporary.own(Components.single(space)))
                  || small(error, components()));
      return recovered ? result.reach() : Double.POSITIVE_INFINITY;
    }
  }

  private boolean small(Panel error, Components parts) {
    try (Panel centred =
        laplacian.floating() ? parts.centre(error, laplacian.degree()) : error.keep()) {
      return centred.combine(laplacian.degree(), (e, degree) -> e * e * degree).sum()
          <= PROBES * PROBE_ERROR * PROBE_ERROR;
    }
  }
}
