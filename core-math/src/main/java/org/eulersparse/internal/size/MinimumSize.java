package org.eulersparse.internal.size;

import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.pivot.CycleShape;

/**
 * How few arcs exact degrees allow.
 *
 * @param certain no sparsifier has fewer
 * @param about what pivots reach: a spanning forest of the graph in which cycles are sought
 */
public record MinimumSize(long certain, long about) {
  /**
   * Random orientations of an undirected graph stop showing cycles near this many edges a vertex.
   */
  private static final double EVEN_FOREST = 1.3;

  public static MinimumSize of(Arcs arcs, CycleShape shape) {
    try (Panel degrees = Degrees.weights(arcs)) {
      long sources = (long) degrees.column(0).map(Math::signum).sum();
      long targets = (long) degrees.column(1).map(Math::signum).sum();
      long vertices =
          (long)
              degrees
                  .column(0)
                  .combine(degrees.column(1), (out, in) -> Math.signum(out + in))
                  .sum();
      return switch (shape) {
        case ALTERNATING ->
            new MinimumSize(Math.max(sources, targets), Math.min(arcs.count(), sources + targets));
        case ANY -> new MinimumSize(0, Math.min(arcs.count(), vertices));
        case EVEN ->
            new MinimumSize(vertices / 2, Math.min(arcs.count(), (long) (EVEN_FOREST * vertices)));
      };
    }
  }
}
