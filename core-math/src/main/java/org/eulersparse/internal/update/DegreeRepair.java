package org.eulersparse.internal.update;

import java.util.Optional;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.factor.Factor;
import org.eulersparse.internal.factor.MatrixKind;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.factor.Sparsifiers;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.ConjugateGradient;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.LinearOperator;

/**
 * Gives some of a flow's arcs the flow's degrees, with the least change of their weights.
 *
 * <p>Each node of the {@link Lift} sends the weight that it lacks as a current, and each arc gains
 * what then flows through it. An arc's conductance, its <em>mobility</em>, is its weight up to its
 * cap. Every node also leaks a little to the ground. So where the arcs at hand carry a current
 * badly or not at all, the voltage is high, and {@link Readmission} brings others back.
 */
final class DegreeRepair implements Persisted {
  /** The largest change of a degree, as a share of it, that counts as exact. */
  private static final double EXACT = 1e-10;

  /** A smaller change is rounding, which would hide the needs of much lighter vertices. */
  private static final double ROUNDING = 1e-14;

  // The share of its degree by which a node leaks, in an exact step and in a rough one.
  private static final double EXACT_LEAK = 1e-11;
  private static final double ROUGH_LEAK = 0.02;

  /** A rough step leaves an arc at least this share of its weight. */
  private static final double ROUGH_FLOOR = 0.25;

  /** An exact step removes an arc of which it would leave less than this share. */
  private static final double EXACT_FLOOR = 1e-6;

  /** The first exact steps move no weight, and only find the arcs that must come back. */
  private static final int PROBES = 2;

  private static final int MOST_STEPS = 40;

  // The steps of conjugate gradients while arcs still come and go, and at most after that.
  private static final int SHORT_SOLVE = 8;
  private static final int LONG_SOLVE = 1000;

  private static final double LEAST_TOLERANCE = 1e-9;

  /** The factor samples about this many links for each node. */
  private static final double SAMPLED = 12;

  /**
   * The factor fills in exactly while that adds this many links, and more as fewer nodes are left.
   * On a crawl it then needs a third of the steps. Fitted.
   */
  private static final double EXACT_FILL = 8;

  private final Arcs flow;
  private final Lift lift;
  private final Panel degrees;
  private final Tuning tuning;

  /**
   * The repair for subgraphs of a persisted flow, which must stay open. All have one over each
   * arc's cap as its importance.
   */
  DegreeRepair(Arcs flow, boolean undirected, Tuning tuning) {
    this.flow = flow;
    this.lift = Lift.of(flow.vertexSet(), undirected);
    this.tuning = tuning;
    try (Panel weights = Degrees.weights(flow)) {
      this.degrees = lift.sides(weights).persist();
    }
  }

  /**
   * Meets the needs that nearby arcs can, and closes the old arcs. Arcs come back before any weight
   * moves, or heavy arcs would be left to stand in for them.
   */
  Arcs roughly(Arcs arcs, long seed) {
    try (Scope scope = new Scope()) {
      Panel first = roughPotentials(scope.own(arcs), SHORT_SOLVE / 2, scope);
      Arcs more = scope.own(Readmission.of(flow, arcs, first, lift.undirected(), seed));
      return scale(more, roughPotentials(more, SHORT_SOLVE, scope), ROUGH_FLOOR, ROUGH_FLOOR);
    }
  }

  /** The arcs with exact degrees, or nothing if the steps do not settle. Closes the old arcs. */
  Optional<Arcs> exactly(Arcs start, long seed) {
    Arcs arcs = start;
    try (Scope whileSameArcs = new Scope()) {
      LinearOperator preconditioner = null;
      for (int step = 0; step < MOST_STEPS; step++) {
        try (Scope scope = new Scope()) {
          Panel needs = scope.own(needs(arcs));
          double worst = needs.combine(degrees, (a, b) -> b > 0 ? Math.abs(a) / b : 0).max();
          if (worst <= EXACT) {
            return Optional.of(arcs);
          }
          Arcs before = scope.own(arcs);
          Laplacian system = laplacian(before, EXACT_LEAK, scope);
          boolean settled = preconditioner != null;
          if (preconditioner == null) {
            preconditioner = preconditioner(system, Hashing.mix(seed, step), whileSameArcs);
          }
          double tolerance = settled ? Math.max(LEAST_TOLERANCE, EXACT / 10 / worst) : 0;
          ConjugateGradient.Solution solution =
              scope.own(
                  new ConjugateGradient(system, preconditioner)
                      .solve(lift.toNodes(needs), tolerance, settled ? LONG_SOLVE : SHORT_SOLVE));
          Panel potentials = lift.toVertices(solution.x());
          boolean probing = step < PROBES;
          Arcs scaled = probing ? before : scope.own(scale(before, potentials, EXACT_FLOOR, 0));
          boolean strained =
              probing
                  || scaled.count() < before.count()
                  || EXACT_LEAK * potentials.map(Math::abs).max() > EXACT / 2;
          arcs =
              strained
                  ? Readmission.of(
                      flow, scaled, potentials, lift.undirected(), Hashing.mix(~seed, step))
                  : scaled.persist();
          if (arcs.count() != scaled.count() || scaled.count() != before.count()) {
            whileSameArcs.close();
            preconditioner = null;
          } else if (settled && !solution.converged()) {
            break;
          }
        }
      }
    }
    arcs.close();
    return Optional.empty();
  }

  @Override
  public void close() {
    degrees.close();
  }

  /** The persisted current that each node lacks: positive at a source, negative at a target. */
  private Panel needs(Arcs arcs) {
    try (Panel weights = Degrees.weights(arcs)) {
      Panel.Fill lack =
          (first, in, out) -> {
            for (int node = 0; node < out.length; node++) {
              double need = in[0][node] - in[1][node];
              boolean real = Math.abs(need) > ROUNDING * in[0][node];
              out[node] = !real ? 0 : node % 2 == 0 ? need : -need;
            }
          };
      return Panel.compute(2, lack, degrees, lift.sides(weights)).persist();
    }
  }

  private Laplacian laplacian(Arcs arcs, double leak, Scope scope) {
    Panel ground = lift.toNodes(degrees.map(degree -> degree > 0 ? leak * degree : 1));
    Arcs mobilities = arcs.map((i, tile) -> tile.reweighted(arc -> mobility(tile, arc)));
    return scope.own(Laplacian.of(scope.own(lift.links(mobilities)), ground, false));
  }

  private Panel roughPotentials(Arcs arcs, int steps, Scope scope) {
    Laplacian system = laplacian(arcs, ROUGH_LEAK, scope);
    ConjugateGradient solver = new ConjugateGradient(system, diagonal(system, scope));
    Panel needs = lift.toNodes(scope.own(needs(arcs)));
    return lift.toVertices(scope.own(solver.solve(needs, 0, steps)).x());
  }

  /** A factor, unless the graph is large and does not split into parts: then it has none. */
  private LinearOperator preconditioner(Laplacian system, long seed, Scope scope) {
    if (flow.partitioner() instanceof Parts
        || SAMPLED * lift.vertices().vertices() <= tuning.leftoverArcs()
        || system.arcs().count() <= tuning.leftoverArcs()) {
      Arcs edges = system.arcs().map((i, tile) -> tile.reweighted(arc -> tile.weight(arc) / 2));
      int nodes = lift.nodes().vertices();
      Arcs sample =
          system.arcs().count() > SAMPLED * lift.vertices().vertices()
              ? Sparsifiers.sample(edges, system.degree(), SAMPLED, seed)
              : edges;
      double exactWork =
          EXACT_FILL
              * nodes
              * Math.min(1, tuning.leftoverArcs() / (double) (system.arcs().count() + nodes));
      Plan plan = new Plan(MatrixKind.UNDIRECTED, tuning.leftoverArcs(), exactWork, seed);
      Factor factor = scope.own(Factor.of(sample, system.ground(), system.degree(), plan));
      if (factor.quality().complete()) {
        return residual -> factor.solve(residual, Side.RIGHT);
      }
    }
    return diagonal(system, scope);
  }

  private static LinearOperator diagonal(Laplacian system, Scope scope) {
    Panel degree = scope.own(system.degree().persist());
    return residual -> residual.dividedBy(degree).persist();
  }

  /**
   * The persisted arcs after a step. One that would keep less than the share {@code floor} of its
   * weight keeps the share {@code instead}.
   */
  private Arcs scale(Arcs arcs, Panel potentials, double floor, double instead) {
    boolean undirected = lift.undirected();
    Task.Combine<Tile, TileRows, Tile> step =
        (i, tile, rows) ->
            tile.reweighted(
                arc -> {
                  double weight = tile.weight(arc);
                  double next =
                      weight + Lift.voltage(tile, arc, rows, undirected) * mobility(tile, arc);
                  return next < floor * weight ? instead * weight : next;
                });
    return Pass.rewrite(arcs, potentials, step).persist();
  }

  private static double mobility(Tile tile, int arc) {
    return Math.min(tile.weight(arc), 1 / tile.importance(arc));
  }
}
