package org.eulersparse.internal.graph;

import org.eulersparse.internal.engine.Engine;

/** The vertices of a graph, and the engines that hold its arcs and its panels. */
public record VertexSet(Ranges ranges, Engine arcEngine, Engine vertexEngine) {
  public static VertexSet of(Ranges ranges, Engine engine) {
    return new VertexSet(
        ranges, engine, engine.forVertices((long) ranges.vertices() * ranges.groups()));
  }

  public int vertices() {
    return ranges.vertices();
  }
}
