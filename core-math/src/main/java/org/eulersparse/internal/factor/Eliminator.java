package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.Optional;
import org.eulersparse.internal.graph.Tile;

/** How one task removes vertices from a digraph, when only the graph that is left is wanted. */
public interface Eliminator extends Serializable {
  /**
   * The arcs that an elimination leaves.
   *
   * @param exact whether nothing was sampled
   */
  record Remainder(Tile arcs, boolean exact) implements Serializable {}

  /**
   * Eliminates the vertices below {@code going}, or gives nothing if that is beyond this method.
   *
   * @param arcs all arcs of those vertices
   */
  Optional<Remainder> eliminate(Tile arcs, int going, int vertices, long seed);
}
