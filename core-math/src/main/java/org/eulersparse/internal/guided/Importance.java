package org.eulersparse.internal.guided;

import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * How much a unit change of an arc's weight adds to the error, when degrees stay exact.
 *
 * <p>Split a resistance into {@code a = 1/Du}, {@code b = 1/Dv} and a rest c. Exact degrees cancel
 * the diagonal of a change, so it counts by the geometric mean of {@code a + c} and {@code b + c},
 * not by their sum. Each end's own part is weighted by its pressure, which evens out the variance
 * over the vertices. A last term makes the importance a multiple of the resistance where no
 * pressure stands out.
 */
final class Importance {
  private Importance() {}

  /**
   * The importance of each arc of a tile.
   *
   * @param rows the pressure as source, the pressure as target, their floor, and the degree
   */
  static double[] of(Tile tile, TileRows rows) {
    double[] values = new double[tile.size()];
    for (int arc = 0; arc < values.length; arc++) {
      int u = tile.src(arc);
      int v = tile.dst(arc);
      double a = 1 / rows.ofSource(u, 3);
      double b = 1 / rows.ofTarget(v, 3);
      double c = Math.max(0, tile.sensitivity(arc) - a - b);
      double asSource = (rows.ofSource(u, 0) * a + c) * (b + c);
      double asTarget = (a + c) * (rows.ofTarget(v, 1) * b + c);
      values[arc] = Math.sqrt(2 * (asSource + asTarget) + rows.ofSource(u, 2) * (a - b) * (a - b));
    }
    return values;
  }
}
