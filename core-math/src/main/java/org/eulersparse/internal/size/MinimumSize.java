package org.eulersparse.internal.size;

import org.eulersparse.internal.engine.Reduction;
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
      double[] counts = Panel.reduce(Reduction.SUM, (first, in) -> count(in[0]), degrees);
      long sources = (long) counts[0];
      long targets = (long) counts[1];
      long vertices = (long) counts[2];
      return switch (shape) {
        case ALTERNATING ->
            new MinimumSize(Math.max(sources, targets), Math.min(arcs.count(), sources + targets));
        case ANY -> new MinimumSize(0, Math.min(arcs.count(), vertices));
        case EVEN ->
            new MinimumSize(vertices / 2, Math.min(arcs.count(), (long) (EVEN_FOREST * vertices)));
      };
    }
  }

  /** From rows (out, in), the numbers of vertices with arcs out, with arcs in, and with either. */
  private static double[] count(double[] degrees) {
    double[] counts = new double[3];
    for (int at = 0; at < degrees.length; at += 2) {
      counts[0] += Math.signum(degrees[at]);
      counts[1] += Math.signum(degrees[at + 1]);
      counts[2] += Math.signum(degrees[at] + degrees[at + 1]);
    }
    return counts;
  }
}
