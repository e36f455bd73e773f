package org.eulersparse.internal.reduce;

import java.util.List;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Factor;
import org.eulersparse.internal.factor.MatrixKind;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.measure.OperatorError;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.solve.Gmres;
import org.eulersparse.internal.solve.LinearOperator;
import org.jspecify.annotations.Nullable;

/**
 * The exact Schur complement of an Eulerian graph, known by its products. Values at the terminals
 * are extended to the other vertices so that the graph's Laplacian is zero there, which is one
 * solve. What the Laplacian then gives at the terminals is the product.
 */
final class ImplicitComplement implements Persisted {
  /** What a solve leaves of the residual of the factor's own answer. */
  private static final double TOLERANCE = 3e-3;

  private static final int MOST_STEPS = 60;

  /** The share of its flow that grounds a terminal. A weaker cut would show only rounding error. */
  private static final double GROUND = 0x1p-44;

  /** That of the factors' {@link Plan}. */
  private static final double EXACT_WORK = 4e6;

  private final Assignment job;
  private final Arcs flows;
  private final Scope scope = new Scope();
  private final Panel out;

  /** The square root of the flow at the other vertices, and zero at the terminals. */
  private final Panel unit;

  private @Nullable Factor interior;
  private boolean converged;

  /** The persisted flows stay the caller's. */
  ImplicitComplement(Assignment job, Arcs flows) {
    this.job = job;
    this.flows = flows;
    this.out = scope.own(Degrees.weights(flows)).column(0);
    Panel marks = job.terminals().marks(flows.vertexSet());
    this.unit = scope.own(out.combine(marks, (d, mark) -> mark > 0 ? 0 : Math.sqrt(d)).persist());
  }

  /**
   * The spectral error of persisted flows among the terminals, which have the exact degrees.
   *
   * @param components the sample's
   * @param splits whether the graph is known to split into parts
   * @param enough an error above this need only be known roughly
   */
  Figures.Measurement errorOf(
      Arcs sample, Classes components, boolean splits, double enough, long seed) {
    job.progress().stage("measure", "");
    if (interior == null) {
      interior = scope.own(factor(splits));
    }
    Factor inverse = interior;
    VertexSet few = sample.vertexSet();
    try (Scope own = new Scope()) {
      Panel flow = job.terminals().restrict(out).regroup(few);
      Panel ground = own.own(flow.map(total -> total > 0 ? total * GROUND : 1).persist());
      Panel degree = own.own(Degrees.weights(sample)).column(0);
      Factor preconditioner =
          own.own(
              Factor.of(
                  sample.map((i, arcs) -> arcs.reweighted(arc -> arcs.weight(arc) / 2)),
                  ground,
                  degree.plus(ground, 1),
                  new Plan(MatrixKind.UNDIRECTED, taskArcs(), EXACT_WORK, seed)));
      converged = true;
      Figures.Measurement error =
          new OperatorError(
                  x -> products(sample, inverse, x),
                  residual -> preconditioner.solve(residual, Side.RIGHT),
                  ground,
                  components,
                  detail -> job.progress().stage("measure", detail))
              .from(Panel.noise(few, 2, seed).dividedBy(degree.map(Math::sqrt)), enough);
      return new Figures.Measurement(
          error.value(), error.converged() && converged, error.iterations(), error.method());
    }
  }

  @Override
  public void close() {
    scope.close();
  }

  /** For the columns (u, v), the persisted (Lu, Lv, Delta'u, Delta v). */
  private Panel products(Arcs sample, Factor inverse, Panel x) {
    try (Scope own = new Scope()) {
      Panel right = own.own(times(x, inverse, Side.RIGHT));
      Panel left = job.graph().undirected() ? right : own.own(times(x, inverse, Side.LEFT));
      Panel sampledLeft = own.own(Products.laplacian(sample, x.column(0), Pass.Ends.TARGETS));
      Panel sampledRight = own.own(Products.laplacian(sample, x.column(1), Pass.Ends.SOURCES));
      return Panel.beside(
              right.combine(left, (a, b) -> (a + b) / 2),
              sampledLeft.plus(left.column(0), -1),
              sampledRight.plus(right.column(1), -1))
          .persist();
    }
  }

  /** The persisted product of the complement's Laplacian, or on the left of its transpose. */
  private Panel times(Panel x, Factor inverse, Side side) {
    Pass.Ends ends = side == Side.RIGHT ? Pass.Ends.SOURCES : Pass.Ends.TARGETS;
    Panel inside = unit.map(Math::signum);
    try (Scope own = new Scope()) {
      Panel given = own.own(job.terminals().extend(x, flows.vertexSet()).persist());
      Panel pull = own.own(Products.laplacian(flows, given, ends)).times(inside);
      Panel guess = own.own(given.plus(own.own(inverse.solve(pull, side)), -1).persist());
      Panel defect =
          own.own(own.own(Products.laplacian(flows, guess, ends)).dividedBy(unit).persist());
      if (!inverse.quality().exact()) {
        int[] steps = {0};
        LinearOperator preconditioned =
            y -> {
              steps[0]++;
              try (Panel z = inverse.solve(y.times(unit), side);
                  Panel image = Products.laplacian(flows, z, ends)) {
                return image.dividedBy(unit).persist();
              }
            };
        Panel y = own.own(new Gmres(preconditioned).solve(defect, TOLERANCE, MOST_STEPS));
        converged &= steps[0] < MOST_STEPS;
        guess = own.own(guess.plus(own.own(inverse.solve(y.times(unit), side)), -1).persist());
      }
      Panel product = own.own(Products.laplacian(flows, guess, ends));
      return job.terminals().restrict(product).regroup(x.vertexSet()).persist();
    }
  }

  /**
   * A factor for the other vertices. It must be complete: only then does a residual sum to zero,
   * and so stay harmless beside the large constants of a slow mode.
   */
  private Factor factor(boolean splits) {
    Panel inside = unit.map(Math::signum);
    try (Panel toTerminals = Arrivals.sums(flows, inside.map(in -> 1 - in))) {
      for (int size : splits ? List.of(taskArcs(), mostArcs()) : List.of(Integer.MAX_VALUE)) {
        Factor factor =
            Factor.of(
                Arrivals.weighted(Arrivals.from(flows, inside), inside),
                toTerminals.combine(inside, (leak, in) -> in > 0 ? leak : 1),
                out.combine(inside, (total, in) -> in > 0 ? total : 1),
                new Plan(MatrixKind.DIRECTED, size, EXACT_WORK, job.seed("factor")));
        if (factor.quality().complete()) {
          return factor;
        }
        factor.close();
      }
      throw job.tooTangled();
    }
  }

  private int taskArcs() {
    return job.censoring("measure").taskArcs();
  }

  private int mostArcs() {
    return job.censoring("measure").mostArcs();
  }
}
