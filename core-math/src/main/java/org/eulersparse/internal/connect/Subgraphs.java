package org.eulersparse.internal.connect;

import org.eulersparse.internal.graph.Arcs;

/** Set operations on subgraphs of one graph. Each gives a view in its first argument's tiling. */
public final class Subgraphs {
  private Subgraphs() {}

  /** The arcs that are among the others too. */
  public static Arcs within(Arcs arcs, Arcs others) {
    return select(arcs, others, true);
  }

  /** The arcs that are not among the others. */
  public static Arcs without(Arcs arcs, Arcs others) {
    return select(arcs, others, false);
  }

  /** All arcs of the graph with their weights in a subgraph, zeros included. */
  public static Arcs weighedBy(Arcs graph, Arcs subgraph) {
    return graph.zip(subgraph, (i, tile, some) -> tile.withWeight(tile.weightsIn(some)));
  }

  /** The union of two subgraphs, with the upper one's weight where both have an arc. */
  public static Arcs overlay(Arcs graph, Arcs lower, Arcs upper) {
    return weighedBy(graph, lower)
        .zip(
            upper,
            (i, tile, top) -> {
              double[] above = tile.weightsIn(top);
              return tile.reweighted(arc -> above[arc] > 0 ? above[arc] : tile.weight(arc));
            });
  }

  private static Arcs select(Arcs arcs, Arcs others, boolean shared) {
    return arcs.zip(
        others,
        (i, tile, other) -> {
          double[] weights = tile.weightsIn(other);
          return tile.filter(arc -> (weights[arc] > 0) == shared);
        });
  }
}
