package org.eulersparse.internal.factor;

/** What the arcs of a Laplacian stand for. */
public enum MatrixKind {
  /** Arcs. */
  DIRECTED,
  /** Undirected edges, of which several may join the same two vertices. */
  UNDIRECTED,
  /**
   * Undirected edges with a leak too weak to matter: a vertex of each component is held at zero.
   */
  FLOATING
}
