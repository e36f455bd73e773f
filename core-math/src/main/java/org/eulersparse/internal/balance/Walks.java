package org.eulersparse.internal.balance;

import java.util.Optional;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.walk.Visits;

/** The fixed points of random walks. Results are persisted single columns. */
public final class Walks {
  /** The relative residual, per unit of {@code 1 - damping}, that puts PageRank within 1e-9. */
  private static final double RANK_TOLERANCE = 5e-10;

  /**
   * The same for balancing. A sparsifier has the residual of its graph, so ranks move by under
   * 2e-8.
   */
  private static final double BALANCE_TOLERANCE = 5e-9;

  private static final double STATIONARY_TOLERANCE = 1e-11;
  private static final double LEAST_TOLERANCE = 1e-13;

  /**
   * Up to this damping, sweeps are quicker than a factor on any graph. Beyond it they get a few
   * passes, which is enough if the walk mixes fast.
   */
  private static final double QUICK_DAMPING = 0.95;

  private static final int MANY_PASSES = 1000;
  private static final int FEW_PASSES = 36;

  private Walks() {}

  /** PageRank, summing to 1. Walks restart at {@code source}, or anywhere if it is negative. */
  public static Panel rank(Arcs arcs, double damping, int source, int blockArcs) {
    int vertices = arcs.vertexSet().vertices();
    Panel restart =
        Panel.of(
            arcs.vertexSet(),
            1,
            (vertex, column) -> source < 0 ? 1 : vertex == source ? vertices : 0);
    return ranks(arcs, damping, restart, restart, blockArcs);
  }

  /** The same for walks that restart by a distribution, which is a single column. */
  public static Panel rank(Arcs arcs, double damping, Panel restarts, int blockArcs) {
    int vertices = arcs.vertexSet().vertices();
    Panel restart = restarts.map(share -> share * vertices);
    return ranks(arcs, damping, restart, restart, blockArcs);
  }

  /** The same for walks that restart anywhere, from a guess at {@code x = damping P'x + 1}. */
  public static Panel rankFrom(Panel guess, Arcs arcs, double damping, int blockArcs) {
    Panel ones = Panel.of(arcs.vertexSet(), 1, (vertex, column) -> 1);
    return ranks(arcs, damping, ones, guess, blockArcs);
  }

  /** PageRank for restarts whose mean is 1. */
  private static Panel ranks(Arcs arcs, double damping, Panel restart, Panel guess, int blockArcs) {
    try (Panel visits =
        bySweeps(arcs, damping, restart, guess, 1, RANK_TOLERANCE * (1 - damping))
            .orElseGet(
                () -> Visits.restarting(arcs, damping, restart, RANK_TOLERANCE, blockArcs))) {
      double total = visits.sum();
      return visits.map(x -> x / total).persist();
    }
  }

  /** The x with {@code x = damping P'x + 1}. */
  static Panel visits(Arcs arcs, double damping, int blockArcs) {
    Panel ones = Panel.of(arcs.vertexSet(), 1, (vertex, column) -> 1);
    double tolerance = Math.max(BALANCE_TOLERANCE * (1 - damping), LEAST_TOLERANCE);
    return bySweeps(arcs, damping, ones, ones, 0, tolerance)
        .orElseGet(() -> Visits.restarting(arcs, damping, ones, tolerance, blockArcs));
  }

  /**
   * An x with {@code x = P'x}, for arcs that all lie inside strong components. It is positive,
   * except where it is negligible beside the rest of its component.
   */
  static Panel stationary(Arcs arcs, Classes components, int blockArcs) {
    try (Panel degrees = Degrees.weights(arcs)) {
      if (Degrees.imbalance(degrees).max() <= LEAST_TOLERANCE) {
        double heaviest = degrees.max();
        return degrees.column(0).map(out -> out == 0 ? 0 : out / heaviest).persist();
      }
    }
    return Visits.stationary(arcs, components, STATIONARY_TOLERANCE, blockArcs);
  }

  /**
   * The x with {@code x = damping P'x + restart}, if sweeps soon reach the relative residual.
   *
   * @param floor entries below this need no relative accuracy
   */
  private static Optional<Panel> bySweeps(
      Arcs arcs, double damping, Panel restart, Panel guess, double floor, double residual) {
    if (residual < LEAST_TOLERANCE / 10) {
      return Optional.empty();
    }
    try (Panel degrees = Degrees.weights(arcs);
        GaussSeidel steps = steps(arcs, degrees, damping)) {
      return new VisitEquations(steps, restart, floor)
          .solve(guess, residual, damping <= QUICK_DAMPING ? MANY_PASSES : FEW_PASSES);
    }
  }

  private static GaussSeidel steps(Arcs arcs, Panel degrees, double damping) {
    return new GaussSeidel(
        Pass.rewrite(
            arcs,
            degrees.column(0),
            Pass.Ends.SOURCES,
            (i, tile, sums) ->
                tile.reweighted(
                    arc -> tile.weight(arc) / sums.ofSource(tile.src(arc), 0) * damping)));
  }
}
