package org.eulersparse.internal.graph;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * How the tiles of some {@link Arcs} lie, how they number their vertices, and how rows of
 * per-vertex data get to them and back. It lives on the driver.
 */
public sealed interface Tiling permits GridTiling, GhostTiling {
  ArcPartitioner partitioner();

  /** The numbers that each tile uses. */
  Task.Make<TileBounds> bounds();

  /** A view that combines what lies at each tile with the tile's numbering. */
  <T, R> Shards<R> withNumbering(Shards<T> tiles, Task.Combine<T, Numbering, R> combine);

  /**
   * A view that combines what lies at each tile with the rows of its vertices.
   *
   * @param ends the ends whose rows are wanted; the others' may be missing or zero
   */
  <T, R> Shards<R> read(
      Shards<T> tiles, Panel panel, Pass.Ends ends, Task.Combine<T, TileRows, R> combine);

  /** The persisted panel that the rows written by all tiles fold into. */
  Panel fold(VertexSet vertexSet, Pass.Output output, Shards<TileRows> written);

  /** A view of the arcs under the user's ids, given one column of ids for each group. */
  Shards<Rows> label(Shards<Tile> tiles, Shards<Ids> ids);

  /** Keeps the tiling's own storage until the result is closed. */
  Persisted retain();
}
