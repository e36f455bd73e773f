package org.eulersparse.internal.index;

/**
 * How many {@link Parts} a graph is cut into, and how large each is.
 *
 * @param load the arcs of one part, with each of its vertices counted as {@link #VERTEX_LOAD} arcs
 */
record PartSize(int parts, double load) {
  static final int VERTEX_LOAD = 2;

  /** A layout follows the graph if it cuts at most this share of the arcs that hashing would. */
  private static final double MOST_CUT = 0.6;

  /** The least even number of parts, from a given one on, that fit their tasks. */
  static PartSize of(long arcs, long vertices, int least, int blockArcs) {
    double total = arcs + (double) VERTEX_LOAD * vertices;
    int parts = Math.max(least, 2 * (int) Math.ceil(total / blockArcs / 2));
    return new PartSize(parts, total / parts);
  }

  /** A source with more arcs than this is a hub. */
  double hubDegree() {
    return load / 2;
  }

  /** Whether cutting this share of the arcs is clearly better than hashing. */
  boolean isLocal(double cutShare) {
    return cutShare <= MOST_CUT * (1 - 1.0 / parts);
  }
}
