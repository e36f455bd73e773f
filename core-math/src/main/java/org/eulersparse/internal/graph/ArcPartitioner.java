package org.eulersparse.internal.graph;

import java.io.Serializable;
import org.eulersparse.internal.engine.Task;

/** Says which tile holds an arc, from the global numbers of its ends. */
public sealed interface ArcPartitioner extends Serializable permits Grid, Parts {
  /** The groups of vertices that the tiles are made of. */
  Ranges ranges();

  int tiles();

  /** The tile of each arc. */
  int[] tilesOf(Tile arcs);

  /** Whether a tile owns a vertex, and holds every arc that leaves it. */
  boolean holdsArcsOf(int tile, int vertex);

  /** Sends each arc to its tile. */
  default void route(Tile arcs, Task.ShuffleWriter<Tile> shuffle) {
    arcs.scatter(tilesOf(arcs), tiles(), shuffle);
  }
}
