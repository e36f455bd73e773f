package org.eulersparse.internal.balance;

import org.eulersparse.BadInputException;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;

/** The fixed points of random walks. Results are persisted single columns. */
public final class Walks {
  /** The relative residual, per unit of {@code 1 - damping}, that puts PageRank within 1e-9. */
  private static final double RANK_TOLERANCE = 5e-10;

  /**
   * The same for balancing. A sparsifier has the residual of its graph, so ranks move by under
   * 2e-8.
   */
  static final double BALANCE_TOLERANCE = 5e-9;

  private static final double STATIONARY_TOLERANCE = 1e-13;

  private Walks() {}

  /** PageRank, summing to 1. Walks restart at {@code source}, or anywhere if it is negative. */
  public static Panel rank(Arcs arcs, double damping, int source) {
    int vertices = arcs.vertexSet().vertices();
    Panel restart =
        Panel.of(
            arcs.vertexSet(),
            1,
            (vertex, column) -> source < 0 ? 1 : vertex == source ? vertices : 0);
    try (Panel visits = visits(arcs, damping, restart, 1, RANK_TOLERANCE)) {
      double total = visits.sum();
      return visits.map(x -> x / total).persist();
    }
  }

  /**
   * The x with {@code x = damping P'x + restart}.
   *
   * @param floor entries below this need no relative accuracy
   */
  static Panel visits(Arcs arcs, double damping, Panel restart, double floor, double tolerance) {
    try (Panel degrees = Degrees.weights(arcs);
        GaussSeidel steps = steps(arcs, degrees, damping)) {
      return new VisitEquations(steps, restart, floor)
          .solve(restart, tolerance * (1 - damping))
          .orElseThrow(
              () ->
                  new BadInputException(
                      "PageRank does not converge at --damping "
                          + damping
                          + " on this graph. Use a lower damping."));
    }
  }

  /** A positive x with {@code x = P'x}, for arcs that all lie inside strong components. */
  static Panel stationary(Arcs arcs) {
    try (Panel degrees = Degrees.weights(arcs);
        GaussSeidel steps = steps(arcs, degrees, 1)) {
      double heaviest = degrees.max();
      boolean eulerian = Degrees.imbalance(degrees).max() <= Balancer.EULERIAN;
      Panel start = degrees.column(0).map(out -> out == 0 ? 0 : eulerian ? out / heaviest : 1);
      return new VisitEquations(steps, start.map(x -> 0), 0)
          .solve(start, STATIONARY_TOLERANCE)
          .orElseThrow(Walks::tooSlow);
    }
  }

  private static BadInputException tooSlow() {
    return new BadInputException(
        "--balance stationary failed: the random walk on this graph mixes too slowly, or its stationary weights are too small"
            + " to compute with. Use --balance pagerank, which works for every graph.");
  }

  private static GaussSeidel steps(Arcs arcs, Panel degrees, double damping) {
    return new GaussSeidel(
        Pass.rewrite(
            arcs,
            degrees.column(0),
            Pass.Ends.SOURCES,
            (i, tile, sums) ->
                tile.reweighted(
                    arc -> tile.weight()[arc] / sums.ofSource(tile.src()[arc], 0) * damping)));
  }
}
