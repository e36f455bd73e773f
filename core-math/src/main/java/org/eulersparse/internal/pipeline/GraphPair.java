package org.eulersparse.internal.pipeline;

import java.util.List;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.index.IndexedGraphs;
import org.eulersparse.internal.index.Indexer;
import org.eulersparse.internal.rows.Rows;

/** An original and a sparsifier from anywhere, as directed graphs in one tiling. */
record GraphPair(Graph original, Arcs sparsifier) {
  /**
   * Indexes both, and closes the inputs. Edges become arcs both ways. The scope owns the result.
   */
  static GraphPair index(
      Pipeline pipeline,
      Batches<Rows> original,
      Batches<Rows> sparsifier,
      boolean undirected,
      Scope scope) {
    pipeline.progress().stage("index", "");
    IndexedGraphs indexed =
        scope.own(
            Indexer.index(
                pipeline.engine(),
                List.of(original, sparsifier),
                undirected,
                pipeline.tuning().blockArcs()));
    List<Graph> graphs =
        indexed.graphs().stream().map(arcs -> Graph.directed(indexed.ids(), arcs)).toList();
    if (undirected) {
      List<Shards<Tile>> bothWays =
          graphs.stream().map(graph -> scope.own(graph.asEdges()).bothWays()).toList();
      graphs =
          Arcs.together(indexed.ids().vertexSet(), indexed.graphs().get(0).partitioner(), bothWays)
              .stream()
              .map(arcs -> Graph.directed(indexed.ids(), scope.own(arcs)))
              .toList();
    }
    return new GraphPair(graphs.get(0), graphs.get(1).arcs());
  }

  /** The number of the sparsifier's arcs that the original lacks. */
  long newArcs() {
    return sparsifier
        .zip(
            original.arcs(),
            (i, tile, known) -> {
              double[] weights = tile.weightsIn(known);
              return tile.filter(arc -> weights[arc] == 0);
            })
        .count();
  }
}
