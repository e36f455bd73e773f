package org.eulersparse.internal.index;

import java.io.Serializable;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Layout;

/** Says, from the user's ids alone, which group a vertex belongs to and which tile holds a row. */
sealed interface IdPartitioner extends Serializable permits HashedIds, IdRanges {
  Layout layout();

  int groups();

  int tiles();

  /** Whether the vertices of a group are numbered by falling degree, so that hubs share a cache. */
  default boolean byDegree() {
    return false;
  }

  int[] groupsOf(Ids ids);

  int[] tilesOf(Rows rows);

  /** The same rule for arcs between numbered vertices. */
  ArcPartitioner numbered(VertexIds ids);
}
