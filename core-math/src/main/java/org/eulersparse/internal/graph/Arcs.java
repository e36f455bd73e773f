package org.eulersparse.internal.graph;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;

/**
 * A weighted digraph as a grid of tiles, one shard each. Like {@link Shards}, it is a view until
 * {@link #persist} is called.
 */
public final class Arcs implements Persisted {
  private final VertexSet vertexSet;
  private final Grid grid;
  private final Shards<Tile> tiles;
  private long count = -1;

  public Arcs(VertexSet vertexSet, Grid grid, Shards<Tile> tiles) {
    this.vertexSet = vertexSet;
    this.grid = grid;
    this.tiles = tiles;
  }

  public VertexSet vertexSet() {
    return vertexSet;
  }

  public Grid grid() {
    return grid;
  }

  public Shards<Tile> tiles() {
    return tiles;
  }

  /** The number of arcs. */
  public long count() {
    if (count < 0) {
      count = tiles.collect((i, tile) -> tile.size()).stream().mapToLong(size -> size).sum();
    }
    return count;
  }

  /** Other tiles on the same grid. */
  public Arcs with(Shards<Tile> others) {
    return new Arcs(vertexSet, grid, others);
  }

  public Arcs map(Task.Transform<Tile, Tile> transform) {
    return with(tiles.map(transform));
  }

  /** Combines each tile with the tile of {@code other} that covers the same bounds. */
  public Arcs zip(Arcs other, Task.Combine<Tile, Tile, Tile> combine) {
    return with(tiles.zip(other.regroup(grid).tiles, combine));
  }

  /** These arcs and others, of which none is among these. */
  public Arcs plus(Arcs others) {
    return zip(others, (i, a, b) -> a.merge(b));
  }

  /** The same arcs on another grid. */
  public Arcs regroup(Grid target) {
    return target.side() == grid.side() ? this : gather(vertexSet, tiles, target);
  }

  /** Every arc turned around. */
  public Arcs transposed() {
    return gather(vertexSet, tiles.map((i, tile) -> tile.reversed()), grid);
  }

  /** Folds a few numbers from each tile. */
  public double[] reduce(Reduction reduction, Task.Transform<Tile, double[]> summary) {
    return reduction.over(vertexSet.arcEngine(), tiles.map(summary));
  }

  public Arcs persist() {
    Arcs kept = with(tiles.persist());
    kept.count = count;
    return kept;
  }

  @Override
  public void close() {
    tiles.close();
  }

  /** A view, on a grid, of distinct arcs that lie in any shards in any order. */
  public static Arcs gather(VertexSet vertexSet, Shards<Tile> source, Grid target) {
    return new Arcs(
        vertexSet,
        target,
        source.<Tile, Tile>exchange(
            vertexSet.arcEngine(),
            target.tiles(),
            (i, tile, shuffle) -> route(tile, target, shuffle),
            (i, pieces) -> Tile.concat(pieces).sorted(target.bounds(i))));
  }

  private static void route(Tile tile, Grid target, Task.ShuffleWriter<Tile> shuffle) {
    Ranges bands = target.bands();
    tile.scatter(
        arc -> bands.groupOf(tile.src()[arc]) * target.side() + bands.groupOf(tile.dst()[arc]),
        target.tiles(),
        shuffle);
  }
}
