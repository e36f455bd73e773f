package org.eulersparse.internal.components;

import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Labels the strong components that no arc leaves.
 *
 * <p>Each vertex learns the least vertex that it reaches. One that reaches none below itself is a
 * root, and what it reaches among the vertices that name it is its strong component. The least
 * vertex of a closed class is such a root.
 */
public final class ClosedClasses {
  /** The label of a vertex outside all closed classes. */
  public static final double TRANSIENT = -1;

  private ClosedClasses() {}

  /** A persisted column: the least vertex of each vertex's closed class, or {@link #TRANSIENT}. */
  public static Panel of(Arcs graph, int taskArcs) {
    try (Scope scope = new Scope()) {
      Arcs arcs = scope.own(Reach.gathered(graph, taskArcs));
      Panel own = Panel.of(arcs.vertexSet(), 1, (vertex, column) -> vertex);
      Panel ahead = scope.own(Reach.leastAhead(arcs, own));
      Arcs alike = scope.own(StrongComponents.inside(arcs, ahead).persist());
      Panel roots = ahead.combine(own, (least, vertex) -> least == vertex ? vertex : Reach.NONE);
      Panel components =
          scope.own(
              scope
                  .own(Reach.leastBehind(alike, roots))
                  .map(root -> root == Reach.NONE ? TRANSIENT : root)
                  .persist());
      Panel exits =
          scope.own(
              Pass.apply(
                  arcs, components, Pass.Output.sums(1, Pass.Ends.SOURCES), ClosedClasses::exits));
      Panel open = scope.own(new Classes(components).fold(Reduction.SUM, exits));
      return components.combine(open, (root, count) -> count > 0 ? TRANSIENT : root).persist();
    }
  }

  private static void exits(Tile tile, TileRows labels, TileRows out) {
    for (int arc = 0; arc < tile.size(); arc++) {
      if (labels.ofSource(tile.src(arc), 0) != labels.ofTarget(tile.dst(arc), 0)) {
        out.rows()[out.row(tile.src(arc))]++;
      }
    }
  }
}
