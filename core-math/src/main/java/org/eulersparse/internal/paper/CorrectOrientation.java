package org.eulersparse.internal.paper;

import java.util.Arrays;

/** Algorithm 1: tells which arcs of a cycle point along a walk around it, and which against. */
final class CorrectOrientation {
  private CorrectOrientation() {}

  /**
   * Orients a cycle so that its first edge is clockwise.
   *
   * @param edges positions in {@code tail}, {@code head} and {@code arcs}, in the order of a walk
   * @param arcs the arc that each edge is a piece of
   * @throws IllegalArgumentException if the edges form no closed walk
   */
  static Cycle of(int[] edges, int[] tail, int[] head, int[] arcs, double weight) {
    int[] sorted = new int[edges.length];
    int along = walk(edges, tail, head, sorted);
    if (along < 0) {
      along = walk(edges, head, tail, sorted);
    }
    if (along < 0) {
      throw new IllegalArgumentException(
          "The decomposition gave edges that form no cycle: " + Arrays.toString(edges));
    }
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = arcs[sorted[i]];
    }
    return new Cycle(
        Arrays.copyOf(sorted, along), Arrays.copyOfRange(sorted, along, sorted.length), weight);
  }

  /** Puts the edges crossed forwards before the others; returns their number, or -1 if stuck. */
  private static int walk(int[] edges, int[] from, int[] to, int[] sorted) {
    int along = 0;
    int against = edges.length;
    int at = from[edges[0]];
    for (int edge : edges) {
      if (from[edge] == at) {
        sorted[along++] = edge;
        at = to[edge];
      } else if (to[edge] == at) {
        sorted[--against] = edge;
        at = from[edge];
      } else {
        return -1;
      }
    }
    return at == from[edges[0]] ? along : -1;
  }
}
