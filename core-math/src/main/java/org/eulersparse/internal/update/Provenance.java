package org.eulersparse.internal.update;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.internal.balance.Balancer;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;

/**
 * Checks that a sparsifier was made from a graph: that it has only the graph's arcs, and its
 * degrees under some balance.
 *
 * @param sparsifier persisted in the graph's tiling, with edges pointing as the graph's do
 */
record Provenance(Graph graph, Arcs sparsifier, Options options, Tuning tuning) {
  /** Degrees may differ by this share, as they do once weights are stored in single precision. */
  private static final double ROUNDING = 1e-4;

  private static final String ORDER =
      " Give the old graph, its sparsifier and the new graph, in that order.";

  /**
   * Refuses a sparsifier of another graph.
   *
   * @param foreign the number of its arcs that the graph lacks
   * @return whether it was made under the balance that the options ask for
   */
  boolean check(long foreign) {
    if (foreign > 0) {
      throw refusal(
          String.format(Locale.ROOT, "the old graph lacks %,d of its arcs.", foreign) + ORDER);
    }
    boolean anyCycles = options.cycles() == Cycles.ANY && !graph.undirected();
    if (!anyCycles) {
      checkOutWeights();
    }
    if (graph.undirected()) {
      return true;
    }
    Balance asked = options.balance() == Balance.NONE ? Balance.DEGREES : options.balance();
    if (keeps(asked, anyCycles)) {
      return true;
    }
    for (Balance other : List.of(Balance.DEGREES, Balance.PAGERANK, Balance.STATIONARY)) {
      if (other != asked && keeps(other, anyCycles)) {
        return false;
      }
    }
    throw refusal(
        "it keeps neither the old graph's in-weights, nor its PageRank at damping "
            + options.damping()
            + ", nor its stationary distribution."
            + ORDER
            + " To change --damping, start again with sparsify.");
  }

  private void checkOutWeights() {
    Lift lift = Lift.of(graph.vertexSet(), graph.undirected());
    try (Panel before = Degrees.weights(graph.arcs());
        Panel after = Degrees.weights(sparsifier);
        Panel differs =
            lift.sides(before)
                .column(0)
                .combine(lift.sides(after).column(0), (a, b) -> differ(a, b, a))
                .persist()) {
      long count = (long) differs.sum();
      if (count > 0) {
        Panel numbers = Panel.of(graph.vertexSet(), 1, (vertex, column) -> vertex);
        String example = graph.ids().of((int) numbers.times(differs).max());
        throw refusal(
            String.format(
                    Locale.ROOT,
                    "their %s differ at %,d of the vertices, such as %s.",
                    graph.undirected() ? "degrees" : "out-weights",
                    count,
                    Ids.shown(example))
                + ORDER
                + " Use the --undirected and --cycles that the sparsifier was made with.");
      }
    }
  }

  /** Whether the in-weights agree under a balance, or for any cycles the in- less out-weights. */
  private boolean keeps(Balance balance, boolean anyCycles) {
    Options balanced = options.with(Options.BALANCE, balance);
    try (Flow flow = Balancer.balance(graph, balanced, tuning, Checkpoints.none(graph));
        Arcs thinned = flow.scaling().toFlows(sparsifier).persist();
        Panel before = Degrees.weights(flow.arcs());
        Panel after = Degrees.weights(thinned)) {
      double out = anyCycles ? 1 : 0;
      Panel.Fill compare =
          (first, in, differs) ->
              Arrays.setAll(
                  differs,
                  v ->
                      differ(
                          in[0][2 * v + 1] - out * in[0][2 * v],
                          in[1][2 * v + 1] - out * in[1][2 * v],
                          in[0][2 * v + 1] + out * in[0][2 * v]));
      return Panel.compute(1, compare, before, after).max() == 0;
    }
  }

  private static double differ(double a, double b, double size) {
    return Math.abs(a - b) > ROUNDING * size ? 1 : 0;
  }

  private static BadInputException refusal(String why) {
    return new BadInputException("The old sparsifier does not belong to the old graph: " + why);
  }
}
