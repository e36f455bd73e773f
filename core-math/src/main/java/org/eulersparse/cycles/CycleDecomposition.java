package org.eulersparse.cycles;

import java.io.Serializable;

/**
 * Splits the edges of an undirected multigraph into short edge-disjoint cycles and a few leftovers.
 * This is Definition 3.1 of Sachdeva, Thudi and Zhao, "Better Sparsifiers for Directed Eulerian
 * Graphs".
 *
 * <p>An implementation is called from many threads and is sent to Spark's executors. It must give
 * the same answer whenever it gets the same arguments, and must not change them.
 */
public interface CycleDecomposition extends Serializable {
  /**
   * What a decomposition promises on every graph with a given number of vertices.
   *
   * @param leftover the most edges that lie on no cycle
   * @param length the most edges on one cycle
   */
  record Guarantee(long leftover, int length) {}

  /** The promise for graphs on this many vertices. */
  Guarantee guarantee(int vertices);

  /**
   * Decomposes the graph whose edge {@code e} joins {@code first[e]} and {@code second[e]}.
   * Vertices are {@code 0..vertices-1}. A loop is a cycle of one edge, and two parallel edges are a
   * cycle of two.
   *
   * @throws IllegalArgumentException if the arrays differ in length or name no vertex
   */
  ShortCycles decompose(int vertices, int[] first, int[] second);

  /**
   * The (2n, 2 log₂ n) decomposition, by peeling and breadth-first search. It takes linear time on
   * dense graphs, about √n steps a cycle on sparse expanders, and O(mn) at worst.
   */
  static CycleDecomposition standard() {
    return new BreadthFirstDecomposition();
  }

  /**
   * A (2n, 4 log₂ n) decomposition that searches among contracted low-diameter clusters. Its
   * measured time is almost linear, on sparse graphs and on graphs without 4-cycles too.
   */
  static CycleDecomposition clustered() {
    return new ClusterDecomposition();
  }
}
