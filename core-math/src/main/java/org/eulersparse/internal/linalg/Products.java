package org.eulersparse.internal.linalg;

import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;

/** Sparse matrices times panels. Each is one pass over the arcs, and returns a persisted panel. */
public final class Products {
  private Products() {}

  /**
   * The sums of {@code w (x_here - x_there)} over the arcs that leave each vertex ({@code
   * SOURCES}), enter it ({@code TARGETS}), or either.
   */
  public static Panel laplacian(Arcs arcs, Panel x, Pass.Ends ends) {
    return Pass.apply(
        arcs,
        x,
        Pass.Output.sums(x.width(), ends),
        (tile, in, out) -> Kernels.BEST.multiply(tile, in, out, ends));
  }

  /** The transposed adjacency matrix times a single column: what flows into each vertex. */
  public static Panel inflow(Arcs arcs, Panel x) {
    return Pass.apply(
        arcs,
        x,
        Pass.Output.sums(1, Pass.Ends.TARGETS),
        (tile, in, out) -> {
          int[] src = tile.src();
          int[] dst = tile.dst();
          double[] weight = tile.weight();
          double[] sums = out.columns();
          for (int arc = 0; arc < src.length; arc++) {
            sums[out.column(dst[arc])] += weight[arc] * in.ofSource(src[arc], 0);
          }
        });
  }
}
