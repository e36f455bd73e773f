package org.eulersparse.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * Tiles on a {@link Grid}, in global numbers. Each reads the whole bands of its rows and columns
 * straight from where they are stored, and shuffles whole bands back. On a grid of side g, that is
 * at most 2g - 1 copies of a panel each way.
 */
public record GridTiling(Grid partitioner) implements Tiling {
  @Override
  public Task.Make<TileBounds> bounds() {
    return partitioner::bounds;
  }

  @Override
  public <T, R> Shards<R> withNumbering(Shards<T> tiles, Task.Combine<T, Numbering, R> combine) {
    return tiles.map((i, tile) -> combine.apply(i, tile, Numbering.GLOBAL));
  }

  @Override
  public <T, R> Shards<R> read(
      Shards<T> tiles, Panel panel, Pass.Ends ends, Task.Combine<T, TileRows, R> combine) {
    Grid grid = partitioner;
    int width = panel.width();
    return join(
        tiles,
        panel.groups(),
        ends,
        (i, tile, bands) -> {
          TileBounds bounds = grid.bounds(i);
          double[] rows = Primitives.concat(bands.get(0));
          double[] columns = bounds.diagonal() ? rows : Primitives.concat(bands.get(1));
          return combine.apply(i, tile, new TileRows(bounds, width, rows, columns));
        });
  }

  @Override
  public Panel fold(VertexSet vertexSet, Pass.Output output, Shards<TileRows> written) {
    Grid grid = partitioner;
    Task.Scatter<TileRows, double[]> send =
        (i, out, shuffle) -> {
          if (out.bounds().diagonal() || output.ends() != Pass.Ends.TARGETS) {
            send(grid, i / grid.side(), out.rows(), output, shuffle);
          }
          if (!out.bounds().diagonal() && output.ends() != Pass.Ends.SOURCES) {
            send(grid, i % grid.side(), out.columns(), output, shuffle);
          }
        };
    Shards<double[]> groups =
        written.exchange(
            vertexSet.vertexEngine(),
            grid.ranges().groups(),
            send,
            (group, received) -> output.reduction().fold(received));
    return new Panel(vertexSet, output.width(), groups.persist());
  }

  @Override
  public Shards<Rows> label(Shards<Tile> tiles, Shards<Ids> ids) {
    Grid grid = partitioner;
    return join(
        tiles,
        ids,
        Pass.Ends.BOTH,
        (i, tile, bands) ->
            new Rows(
                Ids.concat(bands.get(0)).select(tile.sources(), grid.bounds(i).firstRow()),
                Ids.concat(bands.get(1)).select(tile.targets(), grid.bounds(i).firstColumn()),
                tile.weights()));
  }

  @Override
  public Persisted retain() {
    return () -> {};
  }

  /** A view that gives each tile two lists: the shards of its row band, and of its column band. */
  private <T, U, R> Shards<R> join(
      Shards<T> tiles,
      Shards<U> perGroup,
      Pass.Ends ends,
      Task.Combine<T, List<List<U>>, R> combine) {
    Grid grid = partitioner;
    int side = grid.side();
    Task.Make<int[]> rows =
        i ->
            ends == Pass.Ends.TARGETS && i / side != i % side
                ? new int[0]
                : grid.groupsOf(i / side).toArray();
    Task.Make<int[]> columns =
        i ->
            ends == Pass.Ends.SOURCES || i / side == i % side
                ? new int[0]
                : grid.groupsOf(i % side).toArray();
    return tiles.join(
        perGroup,
        i -> Primitives.concatInts(List.of(rows.apply(i), columns.apply(i))),
        (i, tile, groups) -> {
          int split = rows.apply(i).length;
          List<U> second = i / side == i % side ? groups : groups.subList(split, groups.size());
          return combine.apply(i, tile, List.of(groups.subList(0, split), second));
        });
  }

  private static void send(
      Grid grid,
      int band,
      double[] rows,
      Pass.Output output,
      Task.ShuffleWriter<double[]> shuffle) {
    int from = 0;
    for (int group : grid.groupsOf(band).toArray()) {
      int length = grid.ranges().size(group) * output.width();
      double[] own = length == rows.length ? rows : Arrays.copyOfRange(rows, from, from + length);
      shuffle.send(group, grid.side() > 1 ? output.rounded(own) : own);
      from += length;
    }
  }
}
