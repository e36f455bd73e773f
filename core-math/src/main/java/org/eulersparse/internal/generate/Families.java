package org.eulersparse.internal.generate;

import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;

/** Generates graphs on an engine. */
public final class Families {
  private Families() {}

  /**
   * A view of a graph on the ids {@code 0..vertices-1}, in which no arc repeats.
   *
   * @param degree about how many arcs leave a vertex, in the dense part if the family has one; it
   *     is lowered if the graph has too few vertices for it
   */
  public static Shards<Rows> generate(
      Engine engine, Family family, int vertices, int degree, long seed) {
    return generate(engine, family, vertices, degree, seed, Rows.BATCH);
  }

  /** The same rows in the same order, in shards of about {@code shardArcs}. */
  static Shards<Rows> generate(
      Engine engine, Family family, int vertices, int degree, long seed, int shardArcs) {
    int capped = family == Family.COMPLETE ? vertices - 1 : Math.min(degree, vertices - 1);
    int span = Math.max(1, shardArcs / (family == Family.HUB ? 4 : capped));
    return engine.generate(
        (vertices - 1) / span + 1,
        index -> {
          Shape shape = shape(family, vertices, capped, seed);
          Emitter out = new Emitter();
          int first = index * span;
          for (int vertex = first; vertex < vertices && vertex - first < span; vertex++) {
            shape.emit(vertex, out);
            out.endVertex(vertex);
          }
          return out.rows();
        });
  }

  private static Shape shape(Family family, int vertices, int degree, long seed) {
    return switch (family) {
      case COMPLETE, CLIQUES -> RegularShapes.cliques(vertices, degree + 1);
      case EULERIAN -> RandomShapes.eulerian(vertices, degree, seed);
      case CLUSTERED -> RandomShapes.clustered(vertices, degree, seed);
      case GEOMETRIC -> RegularShapes.geometric(vertices, degree, seed);
      case WEB -> RandomShapes.web(vertices, degree, seed);
      case LOLLIPOP -> RandomShapes.lollipop(vertices, degree, seed);
      case GRID -> RegularShapes.grid(vertices, degree);
      case MULTISCALE -> RandomShapes.multiscale(vertices, degree, seed);
      case HUB -> RandomShapes.hub(vertices, degree, seed);
    };
  }
}
