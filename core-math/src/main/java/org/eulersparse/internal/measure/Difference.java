package org.eulersparse.internal.measure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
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
import org.jspecify.annotations.Nullable;

/**
 * A flow F beside a sparsifier H, for the products that the error needs. With {@code Delta} the
 * difference of their directed Laplacians, one pass takes the columns (u, v) to (Lu, Lv, Delta'u,
 * Delta v). These are the sums of {@link Kernels#multiply}, fused so that the arcs are read once.
 *
 * @param symmetric whether arcs stand for edges, so that Delta is the undirected difference
 * @param copied whether every change has its own arcs, so that a pass need not read F
 */
record Difference(
    Laplacian laplacian, Shards<Difference.Change> changes, boolean symmetric, boolean copied)
    implements Persisted {
  /** The targets whose rows fit the cache together. */
  private static final int STRIP = 1 << 16;

  /**
   * How each arc's weight changed.
   *
   * @param arcs null if they are those of F's tile; else the arcs of either graph, with their
   *     weight in F
   */
  record Change(@Nullable Tile arcs, double[] by) implements Serializable {}

  static Difference of(Laplacian laplacian, Arcs thinned, boolean symmetric) {
    Arcs flow = laplacian.arcs();
    Task.Make<TileBounds> bounds = flow.tiling().bounds();
    boolean scattered = flow.partitioner() instanceof Grid && bounds.apply(0).columns() > STRIP;
    return new Difference(
        laplacian,
        flow.tiles()
            .zip(
                flow.tilesLike(thinned),
                (i, before, after) -> {
                  Change change = change(before, after);
                  return scattered ? byStrip(before, change, bounds.apply(i)) : change;
                })
            .persist(),
        symmetric,
        scattered);
  }

  boolean isZero() {
    return !changes
        .collect((i, change) -> Arrays.stream(change.by()).allMatch(by -> by == 0))
        .contains(false);
  }

  /**
   * The persisted sums over the arcs: the ground is left out, and so is any change in a vertex's
   * out-weight less its in-weight.
   */
  Panel products(Panel vectors, boolean rough) {
    boolean edges = symmetric;
    Shards<Change> whole =
        copied
            ? changes
            : changes.zip(
                laplacian.arcs().tiles(),
                (i, change, tile) ->
                    change.arcs() == null ? new Change(tile, change.by()) : change);
    return Pass.apply(
        laplacian.arcs().tiling(),
        whole,
        vectors,
        Pass.Ends.BOTH,
        Pass.Output.sums(4, Pass.Ends.BOTH).roughIf(rough),
        (change, in, out) ->
            multiply(Objects.requireNonNull(change.arcs()), change.by(), in, out, edges));
  }

  @Override
  public void close() {
    changes.close();
  }

  private static Change change(Tile before, Tile after) {
    double[] by = before.weightsIn(after);
    int shared = 0;
    for (int arc = 0; arc < by.length; arc++) {
      shared += by[arc] != 0 ? 1 : 0;
      by[arc] -= before.weight(arc);
    }
    if (shared == after.size()) {
      return new Change(null, by);
    }
    double[] known = after.weightsIn(before);
    Tile added = after.filter(arc -> known[arc] == 0);
    return new Change(
        Tile.concat(List.of(before, added.withWeight(new double[added.size()]))),
        Primitives.concat(List.of(by, added.weights())));
  }

  /** The order is used for dozens of passes, and makes each several times faster on a wide tile. */
  private static Change byStrip(Tile before, Change change, TileBounds bounds) {
    Tile arcs = Objects.requireNonNullElse(change.arcs(), before);
    int[] strips = new int[arcs.size()];
    Arrays.setAll(strips, arc -> (arcs.dst(arc) - bounds.firstColumn()) / STRIP);
    int[] order = Buckets.of(strips, 0, bounds.columns() / STRIP + 1).order();
    return new Change(
        Tile.of(arcs.sources(), arcs.targets(), arcs.weights()).select(order),
        Primitives.select(change.by(), order));
  }

  private static void multiply(Tile arcs, double[] by, TileRows in, TileRows out, boolean edges) {
    double[] near = in.rows();
    double[] far = in.columns();
    double[] atSources = out.rows();
    double[] atTargets = out.columns();
    int firstRow = in.bounds().firstRow();
    int firstColumn = in.bounds().firstColumn();
    double own = edges ? 0.5 : 1;
    for (int arc = 0; arc < arcs.size(); ) {
      int source = arcs.src(arc);
      int row = 2 * (source - firstRow);
      double u = near[row];
      double v = near[row + 1];
      double lu = 0;
      double lv = 0;
      double deltaU = 0;
      double deltaV = 0;
      for (; arc < arcs.size() && arcs.src(arc) == source; arc++) {
        int column = 2 * (arcs.dst(arc) - firstColumn);
        double du = u - far[column];
        double dv = v - far[column + 1];
        double half = arcs.weight(arc) * 0.5;
        double change = by[arc] * own;
        lu += half * du;
        lv += half * dv;
        deltaV += change * dv;
        atTargets[2 * column] -= half * du;
        atTargets[2 * column + 1] -= half * dv;
        atTargets[2 * column + 2] -= change * du;
        if (edges) {
          deltaU += change * du;
          atTargets[2 * column + 3] -= change * dv;
        }
      }
      atSources[2 * row] += lu;
      atSources[2 * row + 1] += lv;
      atSources[2 * row + 2] += deltaU;
      atSources[2 * row + 3] += deltaV;
    }
  }
}
