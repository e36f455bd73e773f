package org.eulersparse.spark;

import org.apache.spark.graphx.Graph;

/**
 * A sparsifier of a GraphX graph.
 *
 * @param <V> the type of the vertex attributes
 */
public interface GraphResult<V> extends SparkResult {
  /**
   * All vertices of the input, with their attributes, and the arcs that were kept. It can be used
   * until this result is closed. GraphX's own PageRank ignores weights, and so is wrong on it: use
   * {@link SparkSparsifier#rank} on {@link #edges}.
   */
  Graph<V, Double> graph();
}
