package org.eulersparse.internal.size;

import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * The variance that a threshold adds at the vertex that gets most, in the Laplacian's norm.
 *
 * @param values at thresholds that double from {@link #LEAST}
 */
public record PeakVariance(double[] values) {
  private static final int THRESHOLDS = 16;
  private static final double LEAST = 0x1p-13;

  static PeakVariance of(Arcs arcs, Panel degree) {
    try (Panel sums =
        Pass.apply(arcs, degree, Pass.Output.sums(THRESHOLDS, Pass.Ends.BOTH), PeakVariance::add)) {
      return new PeakVariance(Panel.reduce(Reduction.MAX, (first, in) -> peaks(in[0]), sums));
    }
  }

  /** Interpolates, and goes on in a straight line at both ends. */
  double at(double threshold) {
    if (threshold < LEAST) {
      return values[0] * threshold / LEAST;
    }
    int below = Math.min(Math.getExponent(threshold / LEAST), THRESHOLDS - 2);
    return values[below]
        + (threshold / Math.scalb(LEAST, below) - 1) * (values[below + 1] - values[below]);
  }

  /** Exact degrees leave a change the geometric mean of its two ends' resistances. */
  private static void add(Tile tile, TileRows degrees, TileRows out) {
    for (int arc = 0; arc < tile.size(); arc++) {
      double resistance = tile.sensitivity(arc);
      double near = 1 / (degrees.ofSource(tile.src(arc), 0) * resistance);
      double far = 1 / (degrees.ofTarget(tile.dst(arc), 0) * resistance);
      double leverage = tile.leverage(arc);
      double factor = leverage * Math.max(near, 1 - far) * Math.max(far, 1 - near);
      int u = out.row(tile.src(arc));
      int v = out.column(tile.dst(arc));
      double threshold = LEAST * (1 << (THRESHOLDS - 1));
      for (int c = THRESHOLDS - 1; c >= 0 && threshold > leverage; c--, threshold /= 2) {
        out.rows()[u + c] += factor * (threshold - leverage);
        out.columns()[v + c] += factor * (threshold - leverage);
      }
    }
  }

  private static double[] peaks(double[] rows) {
    double[] peaks = new double[THRESHOLDS];
    for (int i = 0; i < rows.length; i++) {
      peaks[i % THRESHOLDS] = Math.max(peaks[i % THRESHOLDS], rows[i]);
    }
    return peaks;
  }
}
