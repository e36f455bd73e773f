package org.eulersparse.internal.paper;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import org.eulersparse.internal.graph.Tile;
import org.netlib.util.intW;

/**
 * A dense matrix W with WᵀW close to L⁺, which stands in for the paper's L^{+/2}: the inverse of a
 * Cholesky factor of the undirected Laplacian. It multiplies panels of n rows, stored row by row.
 *
 * <p>A native BLAS sums in an order that depends on its thread count. So both factors of a product
 * are rounded to integers so short that every sum is exact, and any BLAS gives the same bits. The
 * factorisation cannot be made exact, and runs once in netlib's pure-Java LAPACK.
 */
final class Whitener {
  /** With entries up to {@link #RANGE}, a sum of this many products fits a double's 53 bits. */
  static final int MOST_VERTICES = 1 << 12;

  private static final double RANGE = 0x1p20;

  /** Added to the unit diagonal. It makes L definite, and keeps W's entries within the range. */
  private static final double RIDGE = 1e-6;

  private final BLAS blas;
  private final int n;

  /** W = diag(rowScale) · integers · diag(columnScale); lower triangular, column by column. */
  private final double[] integers;

  private final double[] rowScale;
  private final double[] columnScale;

  /**
   * Factors the Laplacian of a graph.
   *
   * @param ground what the hub adds to each vertex's diagonal entry
   */
  Whitener(Tile graph, double[] ground) {
    this(graph, ground, BLAS.getInstance());
  }

  Whitener(Tile graph, double[] ground, BLAS blas) {
    this.blas = blas;
    n = ground.length;
    double[] degree = ground.clone();
    for (int arc = 0; arc < graph.size(); arc++) {
      degree[graph.src(arc)] += 0.5 * graph.weight(arc);
      degree[graph.dst(arc)] += 0.5 * graph.weight(arc);
    }
    columnScale = Arrays.stream(degree).map(d -> d > 0 ? 1 / Math.sqrt(d) : 0).toArray();
    integers = new double[n * n];
    for (int v = 0; v < n; v++) {
      integers[v * n + v] = 1 + RIDGE;
    }
    for (int arc = 0; arc < graph.size(); arc++) {
      int low = Math.min(graph.src(arc), graph.dst(arc));
      int high = Math.max(graph.src(arc), graph.dst(arc));
      integers[low * n + high] -= 0.5 * graph.weight(arc) * columnScale[low] * columnScale[high];
    }
    invertFactor();
    rowScale = new double[n];
    for (int i = 0; i < integers.length; i++) {
      rowScale[i % n] = Math.max(rowScale[i % n], Math.abs(integers[i]) / RANGE);
    }
    Arrays.setAll(integers, i -> Math.rint(integers[i] / rowScale[i % n]));
  }

  private void invertFactor() {
    LAPACK lapack = JavaLAPACK.getInstance();
    intW info = new intW(0);
    lapack.dpotrf("L", n, integers, n, info);
    if (info.val == 0) {
      lapack.dtrtri("L", "N", n, integers, n, info);
    }
    if (info.val != 0) {
      throw new IllegalStateException("LAPACK could not factor the Laplacian: info " + info.val);
    }
  }

  int vertices() {
    return n;
  }

  /** W times a panel. */
  double[] times(double[] panel) {
    return multiply(panel, columnScale, "T", rowScale);
  }

  /** Wᵀ times a panel. */
  double[] transposedTimes(double[] panel) {
    return multiply(panel, rowScale, "N", columnScale);
  }

  /** To the BLAS a panel is its own transpose, so the triangle multiplies from the right. */
  private double[] multiply(double[] panel, double[] before, String transpose, double[] after) {
    int width = panel.length / n;
    double[] product = panel.clone();
    scaleRows(product, before, 1);
    double largest = 0;
    for (double value : product) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest > 0) {
      for (int i = 0; i < product.length; i++) {
        product[i] = Math.rint(product[i] / largest * RANGE);
      }
      blas.dtrmm("R", "L", transpose, "N", width, n, 1, integers, n, product, width);
      scaleRows(product, after, largest / RANGE);
    }
    return product;
  }

  private void scaleRows(double[] panel, double[] scale, double common) {
    int width = panel.length / n;
    for (int v = 0; v < n; v++) {
      double factor = scale[v] * common;
      for (int i = v * width; i < (v + 1) * width; i++) {
        panel[i] *= factor;
      }
    }
  }
}
