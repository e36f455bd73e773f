package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The arcs of one task, for a kernel that goes through them once and in order. Unlike a {@link
 * Tile} they need not be unpacked as a whole.
 */
public interface ArcStream extends Serializable {
  int size();

  void forEachBlock(Consumer<RowBlock> visitor);
}
