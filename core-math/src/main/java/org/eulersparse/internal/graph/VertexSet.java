package org.eulersparse.internal.graph;

import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of a graph, and the engines that hold its arcs and its panels.
 *
 * @param anchor persisted shards, one for each group, beside which new panels are made; else null
 */
public record VertexSet(
    Ranges ranges, Engine arcEngine, Engine vertexEngine, @Nullable Shards<?> anchor) {
  /** Vertices whose panels lie wherever they are first computed. */
  public static VertexSet of(Ranges ranges, Engine engine) {
    return new VertexSet(
        ranges, engine, engine.forVertices((long) ranges.vertices() * ranges.groups()), null);
  }

  /** The same vertices, with new panels made where these shards of the engine for arcs lie. */
  public VertexSet beside(Shards<?> shards) {
    return new VertexSet(
        ranges, arcEngine, vertexEngine, vertexEngine == arcEngine ? shards : null);
  }

  public int vertices() {
    return ranges.vertices();
  }

  /** A view with a value for each group, on the engine for vertices. */
  public <T> Shards<T> generate(Task.Make<T> make) {
    return anchor == null
        ? vertexEngine.generate(ranges.groups(), make)
        : anchor.map((group, unused) -> make.apply(group));
  }

  /** A view of shards of the engine for arcs, on the engine for vertices. */
  public <T> Shards<T> toVertexEngine(Shards<T> shards) {
    return move(shards, vertexEngine);
  }

  /** A view of shards of the engine for vertices, on the engine for arcs. */
  public <T> Shards<T> toArcEngine(Shards<T> shards) {
    return move(shards, arcEngine);
  }

  private <T> Shards<T> move(Shards<T> shards, Engine target) {
    return vertexEngine == arcEngine
        ? shards.map((i, value) -> value)
        : shards.<T, T>exchange(
            target,
            shards.count(),
            (i, value, shuffle) -> shuffle.send(i, value),
            (i, received) -> received.get(0));
  }

  /** Other vertices on the same engines, so that panels of the two can meet. */
  public VertexSet with(Ranges others) {
    return new VertexSet(others, arcEngine, vertexEngine, null);
  }
}
