package org.eulersparse;

/** How rows are scaled before thinning, which decides what stays exact. */
public enum Balance {
  /** {@link #NONE} if the graph is Eulerian, else {@link #PAGERANK}. */
  AUTO,
  /** No scaling: in- and out-weights stay exact. The graph must be Eulerian. */
  NONE,
  /** Out-weights and PageRank stay exact. Works for every graph. */
  PAGERANK,
  /** Out-weights and the stationary distribution of each strong component stay exact. */
  STATIONARY,
  /**
   * No scaling, for every graph: in- and out-weights stay exact. The error is relative to the graph
   * with its directions ignored, and says nothing about walks.
   */
  DEGREES
}
