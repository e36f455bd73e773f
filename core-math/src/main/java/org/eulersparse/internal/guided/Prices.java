package org.eulersparse.internal.guided;

import java.io.Serializable;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexSet;

/**
 * The arithmetic of finding the largest caps that keep the error within a bound.
 *
 * <p>Pivots make the error a random matrix, with a row for each source and a column for each
 * target; call both <em>nodes</em>. By the formula of Lehner ("Computing norms of free operators
 * with matrix coefficients", 1999), its norm is about at most the bound if each node i has a
 * <em>gain</em> g with {@code 1 / g(i) + sum of variance(i, j) g(j) <= 1}, in units of the bound.
 * The left side is the node's <em>load</em>. A hub among leaves gets a high gain, and may have
 * twice the deviation of a member of a clique.
 *
 * <p>Keeping the fewest arcs under these limits gives each a Lagrange multiplier, its
 * <em>price</em> p, and each arc the cap {@code 1 / sqrt(p(i) g(j) + p(j) g(i))}. One pass sums the
 * loads, and then each node corrects its own price and gain.
 *
 * <p>The constants are fitted.
 *
 * @param bound the error
 * @param undirected whether a vertex is one node, not two
 */
record Prices(double bound, boolean undirected) implements Serializable {
  /** A vertex's row has the price and the gain of its source node, and then of its target node. */
  static final int COLUMNS = 4;

  /** What a pass sums for each node, in the order of the next four constants. */
  static final int SUMS = 4;

  private static final int LOAD = 0;

  /** The variances times the neighbours' prices: what the node's gain costs them. */
  private static final int COST = 1;

  /** How fast the load falls with the logarithm of the prices. */
  private static final int SLOPE = 2;

  private static final int REMOVALS = 3;

  /** This keeps any one arc's change well under the bound, which a variance alone would not. */
  private static final double LEAST_PRICE = 0.7;

  private static final double LEAST_GAIN = 1.1;
  private static final double MOST_GAIN = 6;

  /** Limits on one step of Newton's method, since a load has a kink where each arc gets full. */
  private static final double LEAST_SLOPE = 0.2;

  private static final double MOST_FALL = 0.6;
  private static final double MOST_RISE = 1.7;

  /** Pivots leave a forest of half-full arcs, which spares about this many for each node. */
  private static final double SPARED = 0.65;

  /** At a node with few arcs to lose, it spares this share of those. */
  private static final double SPARED_SHARE = 0.7;

  /** The rows of this many arcs stay in the nearest cache. */
  private static final int STRETCH = 256;

  /**
   * The arcs of a tile that have changed or still may, in units of their sensitivities.
   *
   * @param now those arcs with their present weights; zero for a removed one
   * @param before their weights in the input
   * @param movable false where an end has no other arc
   */
  record ArcChanges(Tile now, double[] before, boolean[] movable) implements Serializable {}

  /** A view of rows to start from: the gains are those of a regular graph. */
  static Panel initial(VertexSet vertexSet) {
    return Panel.of(vertexSet, COLUMNS, (vertex, column) -> column % 2 == 0 ? 4 : 2);
  }

  /** Importances under which the threshold 1 gives each arc its cap, from sensitivities. */
  double[] importances(Tile tile, TileRows rows) {
    double[] values = new double[tile.size()];
    for (int arc = 0; arc < values.length; arc++) {
      values[arc] = tile.sensitivity(arc) / cap(tile, arc, rows);
    }
    return values;
  }

  /** Sums the changes that were made, and the variance that pivots up to the caps would add. */
  void sum(ArcChanges changes, TileRows in, TileRows out) {
    Tile tile = changes.now();
    double[] caps = new double[STRETCH];
    // A branch on a cap would wait for its rows and a root, one arc at a time. So caps come first.
    for (int from = 0; from < tile.size(); from += STRETCH) {
      int to = Math.min(tile.size(), from + STRETCH);
      for (int arc = from; arc < to; arc++) {
        caps[arc - from] = cap(tile, arc, in);
      }
      sum(changes, from, to, caps, in, out);
    }
  }

  private void sum(ArcChanges changes, int from, int to, double[] caps, TileRows in, TileRows out) {
    Tile tile = changes.now();
    double[] near = in.rows();
    double[] far = in.columns();
    double unit = 1 / (bound * bound);
    for (int arc = from; arc < to; arc++) {
      int u = in.row(tile.src(arc));
      int v = in.column(tile.dst(arc)) + (undirected ? 0 : COLUMNS / 2);
      int atSource = out.row(tile.src(arc));
      int atTarget = out.column(tile.dst(arc)) + (undirected ? 0 : SUMS);
      double weight = tile.weight(arc);
      double change = weight - changes.before()[arc];
      double variance = change * change * unit;
      double cap = caps[arc - from];
      if (changes.movable()[arc] && cap > weight) {
        variance += weight * (cap - weight) * unit;
        double slope = weight * cap * unit / 2;
        double removal = 1 - weight / cap;
        out.rows()[atSource + SLOPE] += slope * far[v + 1];
        out.columns()[atTarget + SLOPE] += slope * near[u + 1];
        out.rows()[atSource + REMOVALS] += removal;
        out.columns()[atTarget + REMOVALS] += removal;
      }
      out.rows()[atSource + LOAD] += variance * far[v + 1];
      out.columns()[atTarget + LOAD] += variance * near[u + 1];
      out.rows()[atSource + COST] += variance * far[v];
      out.columns()[atTarget + COST] += variance * near[u];
    }
  }

  /**
   * Sums each node's variances times its neighbours' gains. The weights are entries of the error.
   */
  void sumVariances(Tile entries, TileRows in, TileRows out) {
    int side = undirected ? 0 : 1;
    for (int arc = 0; arc < entries.size(); arc++) {
      int u = entries.src(arc);
      int v = entries.dst(arc);
      double square = entries.weight(arc) * entries.weight(arc);
      out.rows()[out.row(u)] += square * in.ofTarget(v, 2 * side + 1);
      out.columns()[out.column(v) + side] += square * in.ofSource(u, 1);
    }
  }

  /** Each node's {@link #sumVariances}, as a multiple of what its gain leaves room for. */
  void loads(double[] rows, double[] sums, double[] out) {
    for (int node = 0; node < out.length; node++) {
      int own = undirected ? node - node % 2 : node;
      out[node] = sums[own] / (bound * bound * (1 - 1 / rows[2 * own + 1]));
    }
  }

  /** The number of arcs that pivots would remove at some nodes. Each arc is half its ends'. */
  static double removals(double[] sums) {
    double total = 0;
    for (int at = REMOVALS; at < sums.length; at += SUMS) {
      total += sums[at] / 2 - Math.min(SPARED, sums[at] * SPARED_SHARE);
    }
    return total;
  }

  /**
   * One step for each node: its price toward a load of 1, and its gain toward the cheapest.
   *
   * @param scale a further factor for every price
   * @param gains false in the last steps, so that the prices settle
   */
  static void correct(double[] rows, double[] sums, double scale, boolean gains, double[] out) {
    for (int node = 0; 2 * node < rows.length; node++) {
      int at = node * SUMS;
      double price = rows[2 * node];
      double gain = rows[2 * node + 1];
      if (gains) {
        double best = Math.sqrt(price / sums[at + COST]);
        gain *= Math.sqrt(Math.sqrt(Math.max(LEAST_GAIN, Math.min(MOST_GAIN, best)) / gain));
      }
      double step = (1 / gain + sums[at + LOAD] - 1) / (LEAST_SLOPE + sums[at + SLOPE]);
      if (step < 0) {
        price /= 1 + Math.min(MOST_FALL, -step);
      } else if (sums[at + SLOPE] > 0) {
        // Where all arcs are full, a higher price mends nothing, and would spread to the
        // neighbours.
        price *= 1 + Math.min(MOST_RISE, step);
      }
      out[2 * node] = Math.max(LEAST_PRICE, scale * price);
      out[2 * node + 1] = gain;
    }
  }

  private double cap(Tile tile, int arc, TileRows rows) {
    double[] near = rows.rows();
    double[] far = rows.columns();
    int u = rows.row(tile.src(arc));
    int v = rows.column(tile.dst(arc)) + (undirected ? 0 : COLUMNS / 2);
    return bound / Math.sqrt(near[u] * far[v + 1] + far[v] * near[u + 1]);
  }
}
