package org.eulersparse.internal.measure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.solve.Laplacian;

/**
 * A flow F beside a sparsifier H, for the products that the error needs. With {@code Delta} the
 * difference of their directed Laplacians, one pass takes the columns (u, v) to (Lu, Lv, Delta v,
 * Delta'u).
 *
 * @param symmetric whether arcs stand for edges, so that Delta is the undirected difference
 */
record Difference(Laplacian laplacian, Shards<Difference.Pair> pairs, boolean symmetric)
    implements Persisted {
  /** The targets whose rows fit the cache together. */
  private static final int STRIP = 1 << 16;

  /** The arcs of either graph, with their weight in F and their change, by strip of targets. */
  record Pair(int[] src, int[] dst, double[] weight, double[] change) implements Serializable {}

  static Difference of(Laplacian laplacian, Arcs thinned, boolean symmetric) {
    Arcs flow = laplacian.arcs();
    Grid grid = flow.grid();
    return new Difference(
        laplacian,
        flow.tiles()
            .zip(thinned.regroup(grid).tiles(), (i, a, b) -> byStrip(pair(a, b), grid.bounds(i)))
            .persist(),
        symmetric);
  }

  boolean isZero() {
    return !pairs
        .collect((i, pair) -> Arrays.stream(pair.change()).allMatch(change -> change == 0))
        .contains(false);
  }

  /**
   * The persisted sums over the arcs: the ground is left out, and so is any change in a vertex's
   * out-weight less its in-weight.
   */
  Panel products(Panel vectors) {
    boolean edges = symmetric;
    return Pass.apply(
        laplacian.arcs().grid(),
        pairs,
        vectors,
        Pass.Output.sums(4, Pass.Ends.BOTH),
        (pair, in, out) -> multiply(pair, in, out, edges));
  }

  @Override
  public void close() {
    pairs.close();
  }

  private static Pair pair(Tile before, Tile after) {
    double[] known = after.weightsIn(before);
    Tile added = after.filter(arc -> known[arc] == 0);
    double[] weight =
        added.size() == 0
            ? before.weight()
            : Arrays.copyOf(before.weight(), before.size() + added.size());
    double[] change = Primitives.concat(List.of(before.weightsIn(after), added.weight()));
    Arrays.setAll(change, arc -> change[arc] - weight[arc]);
    Tile all = added.size() == 0 ? before : Tile.concat(List.of(before, added));
    return new Pair(all.src(), all.dst(), weight, change);
  }

  /** The order is used for dozens of passes, and makes each several times faster on a wide tile. */
  private static Pair byStrip(Pair pair, TileBounds bounds) {
    if (bounds.columns() <= STRIP) {
      return pair;
    }
    int[] strips = Arrays.stream(pair.dst()).map(v -> (v - bounds.firstColumn()) / STRIP).toArray();
    int[] order = Buckets.of(strips, 0, bounds.columns() / STRIP + 1).order();
    return new Pair(
        Primitives.select(pair.src(), order),
        Primitives.select(pair.dst(), order),
        Primitives.select(pair.weight(), order),
        Primitives.select(pair.change(), order));
  }

  private static void multiply(Pair pair, TileRows in, TileRows out, boolean edges) {
    int[] src = pair.src();
    int[] dst = pair.dst();
    double[] far = in.columns();
    double[] sums = out.columns();
    double own = edges ? 0.5 : 1;
    for (int arc = 0; arc < src.length; ) {
      int source = src[arc];
      double u = in.ofSource(source, 0);
      double v = in.ofSource(source, 1);
      double lu = 0;
      double lv = 0;
      double deltaU = 0;
      double deltaV = 0;
      for (; arc < src.length && src[arc] == source; arc++) {
        int from = in.column(dst[arc]);
        int to = 2 * from;
        double du = u - far[from];
        double dv = v - far[from + 1];
        double half = pair.weight()[arc] / 2;
        double change = pair.change()[arc] * own;
        lu += half * du;
        lv += half * dv;
        deltaV += change * dv;
        sums[to] -= half * du;
        sums[to + 1] -= half * dv;
        sums[to + 3] -= change * du;
        if (edges) {
          deltaU += change * du;
          sums[to + 2] -= change * dv;
        }
      }
      int at = out.row(source);
      out.rows()[at] += lu;
      out.rows()[at + 1] += lv;
      out.rows()[at + 2] += deltaV;
      out.rows()[at + 3] += deltaU;
    }
  }
}
