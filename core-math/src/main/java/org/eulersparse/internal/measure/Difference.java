package org.eulersparse.internal.measure;

import java.util.Arrays;
import java.util.Map;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.ArcStream;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.RowBlock;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;

/**
 * A flow F beside a sparsifier H, for the products that the error needs. With {@code Delta} the
 * difference of their directed Laplacians, one pass takes the columns (u, v) to (Lu, Lv, Delta'u,
 * Delta v). F's share of the last two follows from the sums for the first two, so the pass reads
 * each graph once, and the difference is never stored.
 */
final class Difference implements Persisted {
  /** The targets whose rows fit the cache together. */
  private static final int STRIP = 1 << 16;

  /** From this many arcs on, a row pays for the mispredicted branch at its end. */
  private static final int LONG_ROW = 16;

  private final Scope scope = new Scope();
  private final Arcs flow;
  private final Arcs thinned;
  private final boolean symmetric;

  /** Whether the loops go row by row. Arc by arc they have no branch, and cache misses overlap. */
  private final boolean byRows;

  /**
   * Both graphs are persisted, and must stay open.
   *
   * @param symmetric whether arcs stand for edges, so that Delta is the undirected difference
   */
  Difference(Arcs flow, Arcs thinned, boolean symmetric) {
    this.symmetric = symmetric;
    Task.Make<TileBounds> bounds = flow.tiling().bounds();
    Arcs alike = flow.with(flow.tilesLike(thinned));
    boolean wide = flow.partitioner() instanceof Grid && bounds.apply(0).columns() > STRIP;
    this.byRows = !wide && flow.count() >= (long) LONG_ROW * flow.vertexSet().vertices();
    if (wide) {
      Task.Transform<Tile, Tile> order = (i, tile) -> byStrip(tile, bounds.apply(i));
      this.flow = scope.own(flow.map(order).persist());
      this.thinned = scope.own(alike.map(order).persist());
    } else {
      this.flow = flow;
      this.thinned = thinned.tiling().equals(flow.tiling()) ? thinned : scope.own(alike.persist());
    }
  }

  boolean symmetric() {
    return symmetric;
  }

  boolean isZero() {
    return flow.count() == thinned.count()
        && !flow.tiles()
            .zip(
                thinned.tiles(),
                (i, before, after) ->
                    Arrays.equals(before.sources(), after.sources())
                        && Arrays.equals(before.targets(), after.targets())
                        && Arrays.equals(before.weights(), after.weights()))
            .collect((i, same) -> same)
            .contains(false);
  }

  /**
   * The persisted sums over the arcs: the ground is left out, and so is any change in a vertex's
   * out-weight less its in-weight.
   */
  Panel products(Panel vectors, boolean rough) {
    boolean edges = symmetric;
    boolean rows = byRows;
    Shards<Map.Entry<ArcStream, ArcStream>> both =
        flow.streams().zip(thinned.streams(), (i, before, after) -> Map.entry(before, after));
    return Pass.apply(
        flow.tiling(),
        both,
        vectors,
        Pass.Ends.BOTH,
        Pass.Output.sums(4, Pass.Ends.BOTH).roughIf(rough),
        (graphs, in, out) -> {
          graphs.getKey().forEachBlock(block -> addFlow(block, in, out, rows));
          subtractFlow(out.rows(), edges);
          if (!out.bounds().diagonal()) {
            subtractFlow(out.columns(), edges);
          }
          graphs.getValue().forEachBlock(block -> addSparsifier(block, in, out, rows, edges));
        });
  }

  @Override
  public void close() {
    scope.close();
  }

  /** The order is used for dozens of passes, and makes each several times faster on a wide tile. */
  private static Tile byStrip(Tile arcs, TileBounds bounds) {
    int[] strips = new int[arcs.size()];
    Arrays.setAll(strips, arc -> (arcs.dst(arc) - bounds.firstColumn()) / STRIP);
    return Tile.of(arcs.sources(), arcs.targets(), arcs.weights())
        .select(Buckets.of(strips, 0, bounds.columns() / STRIP + 1).order());
  }

  /** Leaves the sums over the arcs into a vertex in its first two entries, then those out of it. */
  private static void addFlow(RowBlock block, TileRows in, TileRows out, boolean byRows) {
    int[] sources = block.sources();
    int[] targets = block.targets();
    double[] weights = block.weights();
    double[] far = in.columns();
    double[] atTargets = out.columns();
    int firstColumn = in.bounds().firstColumn();
    for (int arc = 0, size = block.size(); arc < size; ) {
      int source = sources[arc];
      int row = in.row(source);
      double u = in.rows()[row];
      double v = in.rows()[row + 1];
      double sumU = 0;
      double sumV = 0;
      do {
        int column = 2 * (targets[arc] - firstColumn);
        double weight = weights[arc];
        double alongU = weight * (u - far[column]);
        double alongV = weight * (v - far[column + 1]);
        sumU += alongU;
        sumV += alongV;
        atTargets[2 * column] -= alongU;
        atTargets[2 * column + 1] -= alongV;
        arc++;
      } while (byRows && arc < size && sources[arc] == source);
      out.rows()[2 * row + 2] += sumU;
      out.rows()[2 * row + 3] += sumV;
    }
  }

  /** Turns what {@link #addFlow} left into the four products for a sparsifier without arcs. */
  private static void subtractFlow(double[] sums, boolean edges) {
    for (int at = 0; at < sums.length; at += 4) {
      double lu = (sums[at] + sums[at + 2]) * 0.5;
      double lv = (sums[at + 1] + sums[at + 3]) * 0.5;
      sums[at + 2] = 0 - (edges ? lu : sums[at]);
      sums[at + 3] = 0 - (edges ? lv : sums[at + 3]);
      sums[at] = lu;
      sums[at + 1] = lv;
    }
  }

  private static void addSparsifier(
      RowBlock block, TileRows in, TileRows out, boolean byRows, boolean edges) {
    int[] sources = block.sources();
    int[] targets = block.targets();
    double[] weights = block.weights();
    double[] far = in.columns();
    double[] atTargets = out.columns();
    int firstColumn = in.bounds().firstColumn();
    double share = edges ? 0.5 : 1;
    for (int arc = 0, size = block.size(); arc < size; ) {
      int source = sources[arc];
      int row = in.row(source);
      double u = in.rows()[row];
      double v = in.rows()[row + 1];
      double sumU = 0;
      double sumV = 0;
      do {
        int column = 2 * (targets[arc] - firstColumn);
        double weight = weights[arc] * share;
        double alongU = weight * (u - far[column]);
        double alongV = weight * (v - far[column + 1]);
        sumV += alongV;
        atTargets[2 * column + 2] -= alongU;
        if (edges) {
          sumU += alongU;
          atTargets[2 * column + 3] -= alongV;
        }
        arc++;
      } while (byRows && arc < size && sources[arc] == source);
      out.rows()[2 * row + 2] += sumU;
      out.rows()[2 * row + 3] += sumV;
    }
  }
}
