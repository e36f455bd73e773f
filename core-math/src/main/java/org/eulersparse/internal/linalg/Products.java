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
    return laplacian(arcs, x, ends, false);
  }

  /** The same, with sums sent between tasks in half precision if {@code rough}. */
  public static Panel laplacian(Arcs arcs, Panel x, Pass.Ends ends, boolean rough) {
    return Pass.apply(
        arcs.tiling(),
        arcs.streams(),
        x,
        Pass.Ends.BOTH,
        Pass.Output.sums(x.width(), ends).roughIf(rough),
        (stream, in, out) -> Kernels.BEST.multiply(stream, in, out, ends));
  }

  /** The transposed adjacency matrix times a panel: what flows into each vertex. */
  public static Panel inflow(Arcs arcs, Panel x) {
    return Pass.apply(
        arcs,
        x,
        Pass.Output.sums(x.width(), Pass.Ends.TARGETS),
        (tile, in, out) -> {
          double[] sums = out.columns();
          for (int c = 0; c < in.width(); c++) {
            for (int arc = 0; arc < tile.size(); arc++) {
              sums[out.column(tile.dst(arc)) + c] +=
                  tile.weight(arc) * in.ofSource(tile.src(arc), c);
            }
          }
        });
  }

  /** A dot product in four running sums, since one would wait for each addition. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
