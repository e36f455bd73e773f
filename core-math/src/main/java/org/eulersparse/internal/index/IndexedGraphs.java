package org.eulersparse.internal.index;

import java.util.List;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.VertexIds;

/** Graphs in one tiling of one set of vertices, and those vertices' ids. All are persisted. */
public record IndexedGraphs(VertexIds ids, List<Arcs> graphs) implements Persisted {
  @Override
  public void close() {
    graphs.forEach(Arcs::close);
    ids.groups().close();
  }
}
