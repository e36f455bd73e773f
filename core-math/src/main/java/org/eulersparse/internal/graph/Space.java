package org.eulersparse.internal.graph;

import org.eulersparse.internal.engine.Engine;

/** The vertices of a graph, and the engines that hold its arcs and its panels. */
public record Space(Layout layout, Engine arcEngine, Engine vertexEngine) {
  public static Space of(Layout layout, Engine engine) {
    return new Space(
        layout, engine, engine.forVertices((long) layout.vertices() * layout.groups()));
  }

  public int vertices() {
    return layout.vertices();
  }
}
