package org.eulersparse.internal.graph;

import java.util.List;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.jspecify.annotations.Nullable;

/**
 * A weighted digraph as tiles, one shard each. Like {@link Shards}, it is a view until {@link
 * #persist} is called. Tiles use the numbers of their {@link Tiling}, which need not be global. An
 * engine that is short of memory stores them as {@link PackedTile}s.
 */
public final class Arcs implements Persisted {
  private final VertexSet vertexSet;
  private final Tiling tiling;
  private final Shards<Tile> tiles;

  /** What the tiles are unpacked from, if they are stored packed. */
  private final @Nullable Shards<PackedTile> packed;

  private final Scope held = new Scope();
  private long count = -1;

  public Arcs(VertexSet vertexSet, Tiling tiling, Shards<Tile> tiles) {
    this.vertexSet = vertexSet;
    this.tiling = tiling;
    this.tiles = tiles;
    this.packed = null;
  }

  private Arcs(Arcs like, Shards<PackedTile> packed) {
    this.vertexSet = like.vertexSet;
    this.tiling = like.tiling;
    this.tiles = packed.map((i, tile) -> tile.unpack());
    this.packed = packed;
  }

  /**
   * The persisted graph of arcs that lie in any shards, in global numbers. Repeated ones add up.
   */
  public static Arcs of(VertexSet vertexSet, ArcPartitioner partitioner, Shards<Tile> arcs) {
    return together(vertexSet, partitioner, List.of(arcs)).get(0);
  }

  /** The same for several graphs, which get one tiling and so can be zipped. */
  public static List<Arcs> together(
      VertexSet vertexSet, ArcPartitioner partitioner, List<Shards<Tile>> graphs) {
    return place(
        vertexSet,
        partitioner,
        graphs.stream()
            .map(
                arcs -> {
                  Shards<Tile> routed = route(vertexSet, partitioner, arcs);
                  Shards<?> anchor = vertexSet.anchor();
                  return anchor == null || partitioner instanceof Grid
                      ? routed
                      : anchor.zip(routed, (i, unused, tile) -> tile);
                })
            .toList());
  }

  /** The same for arcs that already lie in the shards of their tiles. */
  public static List<Arcs> place(
      VertexSet vertexSet, ArcPartitioner partitioner, List<Shards<Tile>> graphs) {
    if (partitioner instanceof Grid grid) {
      return graphs.stream()
          .map(tiles -> sorted(vertexSet, new GridTiling(grid), tiles).persist())
          .toList();
    }
    try (Scope scope = new Scope()) {
      List<Shards<Tile>> stored = graphs.stream().map(tiles -> scope.own(tiles.persist())).toList();
      Shards<List<Tile>> all =
          stored.stream()
              .map(tiles -> tiles.<List<Tile>>map((i, tile) -> List.of(tile)))
              .reduce(
                  (a, b) ->
                      a.zip(
                          b,
                          (i, first, second) ->
                              Stream.concat(first.stream(), second.stream()).toList()))
              .orElseThrow();
      Tiling tiling = new GhostTiling(vertexSet, (Parts) partitioner, all);
      return stored.stream().map(tiles -> sorted(vertexSet, tiling, tiles).persist()).toList();
    }
  }

  public VertexSet vertexSet() {
    return vertexSet;
  }

  public Tiling tiling() {
    return tiling;
  }

  public ArcPartitioner partitioner() {
    return tiling.partitioner();
  }

  public Shards<Tile> tiles() {
    return tiles;
  }

  /**
   * A view of the tiles for a kernel that reads them in order, which is faster if they are packed.
   */
  public Shards<ArcStream> streams() {
    return packed == null ? tiles.map((i, tile) -> tile) : packed.map((i, tile) -> tile);
  }

  /** A view of the tiles, still sorted, in global numbers. */
  public Shards<Tile> globalTiles() {
    return tiling.withNumbering(tiles, (i, tile, numbering) -> numbering.toGlobal(tile));
  }

  /** The number of arcs. */
  public long count() {
    if (count < 0) {
      count = streams().collect((i, tile) -> tile.size()).stream().mapToLong(size -> size).sum();
    }
    return count;
  }

  /** Other tiles of the same tiling. */
  public Arcs with(Shards<Tile> others) {
    return new Arcs(vertexSet, tiling, others);
  }

  /**
   * A view, in this tiling, of arcs that lie in any shards in global numbers. Those that the tiling
   * has no place for are left out: it is sure to have one only for the arcs that it was made for.
   */
  public Arcs withGlobal(Shards<Tile> arcs) {
    return sorted(vertexSet, tiling, route(vertexSet, partitioner(), arcs));
  }

  public Arcs map(Task.Transform<Tile, Tile> transform) {
    return with(tiles.map(transform));
  }

  /** Combines each tile with the arcs of {@code other} that belong to the same tile. */
  public Arcs zip(Arcs other, Task.Combine<Tile, Tile, Tile> combine) {
    return with(tiles.zip(tilesLike(other), combine));
  }

  /** The tiles of some of these arcs, or of others that share their tiling, in this tiling. */
  public Shards<Tile> tilesLike(Arcs other) {
    return other.tiling.equals(tiling) ? other.tiles : withGlobal(other.globalTiles()).tiles;
  }

  /** A view of the same arcs on a grid of some side. */
  public Arcs onGrid(int side) {
    Tiling grid = new GridTiling(new Grid(vertexSet.ranges(), 1).withSide(side));
    return grid.equals(tiling)
        ? with(tiles.map((i, tile) -> tile))
        : sorted(vertexSet, grid, route(vertexSet, grid.partitioner(), globalTiles()));
  }

  /**
   * A view of the arcs turned around: at least those that then lie on an arc of the tiling's graph.
   */
  public Arcs reverses() {
    return withGlobal(globalTiles().map((i, tile) -> tile.reversed()));
  }

  /** Folds a few numbers from each tile. */
  public double[] reduce(Reduction reduction, Task.Transform<Tile, double[]> summary) {
    return reduction.over(vertexSet.arcEngine(), tiles.map(summary));
  }

  public Arcs persist() {
    Arcs stored =
        vertexSet.arcEngine().packs()
            ? new Arcs(this, packedTiles().persist())
            : with(tiles.persist());
    stored.held.own(tiling.retain());
    stored.count = count;
    return stored;
  }

  /**
   * The same as {@link #persist} for arcs that were made from others, which must stay open for as
   * long. Arrays that the two have in common are stored once.
   */
  public Arcs persistBeside(Arcs base) {
    if (base.packed != null) {
      Shards<PackedTile.Unshared> own =
          packedTiles().zip(base.packed, (i, tile, shared) -> tile.without(shared)).persist();
      Arcs stored = new Arcs(this, own.zip(base.packed, (i, rest, shared) -> rest.applyTo(shared)));
      stored.held.own(own);
      return stored;
    }
    Shards<TileDelta> own =
        tiles.zip(base.tiles, (i, tile, shared) -> TileDelta.of(tile, shared)).persist();
    Arcs stored = with(own.zip(base.tiles, (i, delta, shared) -> delta.applyTo(shared)));
    stored.held.own(own);
    return stored;
  }

  @Override
  public void close() {
    tiles.close();
    if (packed != null) {
      packed.close();
    }
    held.close();
  }

  private Shards<PackedTile> packedTiles() {
    return packed == null ? tiles.map((i, tile) -> PackedTile.of(tile)) : packed;
  }

  private static Shards<Tile> route(
      VertexSet vertexSet, ArcPartitioner partitioner, Shards<Tile> arcs) {
    return arcs.<Tile, Tile>exchange(
        vertexSet.arcEngine(),
        partitioner.tiles(),
        (i, tile, shuffle) -> partitioner.route(tile, shuffle),
        (i, pieces) -> Tile.concat(pieces));
  }

  private static Arcs sorted(VertexSet vertexSet, Tiling tiling, Shards<Tile> routed) {
    Task.Make<TileBounds> bounds = tiling.bounds();
    return new Arcs(
        vertexSet,
        tiling,
        tiling.withNumbering(
            routed,
            (i, tile, numbering) ->
                numbering.toLocal(tile).sorted(bounds.apply(i)).withRepeatsSummed()));
  }
}
