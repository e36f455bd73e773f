package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;

/**
 * One pass over the arcs: each tile may read the panel rows of its vertices, and may send rows back
 * to them. On a grid of side g, a pass moves at most 2g copies of a panel each way.
 */
public final class Pass {
  private Pass() {}

  /** The ends of its arcs that a kernel writes to. */
  public enum Ends {
    SOURCES,
    TARGETS,
    BOTH
  }

  /** The shape of what a pass sends back, and how the tiles' rows are folded. */
  public record Output(int width, Ends ends, Reduction reduction) implements Serializable {
    public static Output sums(int width, Ends ends) {
      return new Output(width, ends, Reduction.SUM);
    }
  }

  /** Writes a tile's share of a panel. */
  @FunctionalInterface
  public interface Emit extends Serializable {
    void run(Tile tile, TileRows out);
  }

  /** Writes a tile's share of a panel, from another panel. */
  @FunctionalInterface
  public interface Kernel<T> extends Serializable {
    void run(T tile, TileRows in, TileRows out);
  }

  /** A view that combines what lies at each tile of a grid with the rows of its vertices. */
  public static <T, R> Shards<R> read(
      Grid grid, Shards<T> tiles, Panel panel, Task.Combine<T, TileRows, R> combine) {
    int width = panel.width();
    return join(
        grid,
        tiles,
        panel.groups(),
        (i, tile, bands) -> {
          double[] rows = Primitives.concat(bands.get(0));
          TileBounds bounds = grid.bounds(i);
          return combine.apply(
              i,
              tile,
              new TileRows(
                  bounds, width, rows, bounds.diagonal() ? rows : Primitives.concat(bands.get(1))));
        });
  }

  /** A view of new tiles, made from the old ones and the rows of their vertices. */
  public static Arcs rewrite(Arcs arcs, Panel panel, Task.Combine<Tile, TileRows, Tile> combine) {
    return arcs.with(read(arcs.grid(), arcs.tiles(), panel, combine));
  }

  /** A view that gives each tile two lists: the shards of its row band, and of its column band. */
  public static <T, U, R> Shards<R> join(
      Grid grid, Shards<T> tiles, Shards<U> perGroup, Task.Combine<T, List<List<U>>, R> combine) {
    int side = grid.side();
    return tiles.join(
        perGroup,
        i ->
            IntStream.concat(grid.groupsOf(i / side), grid.groupsOf(i % side)).distinct().toArray(),
        (i, tile, groups) -> {
          int rows = (int) grid.groupsOf(i / side).count();
          List<U> columns = i / side == i % side ? groups : groups.subList(rows, groups.size());
          return combine.apply(i, tile, List.of(groups.subList(0, rows), columns));
        });
  }

  /** A persisted panel, folded from what each tile writes. */
  public static Panel emit(Arcs arcs, Output output, Emit emit) {
    Grid grid = arcs.grid();
    return fold(
        arcs.vertexSet(),
        grid,
        output,
        arcs.tiles()
            .map(
                (i, tile) -> {
                  TileRows out = blank(grid.bounds(i), output);
                  emit.run(tile, out);
                  return out;
                }));
  }

  /** A persisted panel, folded from what each tile makes of another panel. */
  public static Panel apply(Arcs arcs, Panel input, Output output, Kernel<Tile> kernel) {
    return apply(arcs.grid(), arcs.tiles(), input, output, kernel);
  }

  /** The same for anything that lies on a grid. */
  public static <T> Panel apply(
      Grid grid, Shards<T> tiles, Panel input, Output output, Kernel<T> kernel) {
    return fold(
        input.vertexSet(),
        grid,
        output,
        read(
            grid,
            tiles,
            input,
            (i, tile, in) -> {
              TileRows out = blank(in.bounds(), output);
              kernel.run(tile, in, out);
              return out;
            }));
  }

  private static TileRows blank(TileBounds bounds, Output output) {
    int rows = bounds.diagonal() || output.ends() != Ends.TARGETS ? bounds.rows() : 0;
    int columns = !bounds.diagonal() && output.ends() != Ends.SOURCES ? bounds.columns() : 0;
    double[] first = output.reduction().neutral(Math.multiplyExact(rows, output.width()));
    double[] second = output.reduction().neutral(Math.multiplyExact(columns, output.width()));
    return new TileRows(bounds, output.width(), first, bounds.diagonal() ? first : second);
  }

  private static Panel fold(
      VertexSet vertexSet, Grid grid, Output output, Shards<TileRows> outputs) {
    Shards<double[]> groups =
        outputs.<double[], double[]>exchange(
            vertexSet.vertexEngine(),
            grid.ranges().groups(),
            (i, rows, shuffle) -> {
              if (rows.bounds().diagonal() || output.ends() != Ends.TARGETS) {
                send(grid, i / grid.side(), rows.rows(), output.width(), shuffle);
              }
              if (!rows.bounds().diagonal() && output.ends() != Ends.SOURCES) {
                send(grid, i % grid.side(), rows.columns(), output.width(), shuffle);
              }
            },
            (group, received) -> output.reduction().fold(received));
    return new Panel(vertexSet, output.width(), groups.persist());
  }

  private static void send(
      Grid grid, int band, double[] rows, int width, Task.ShuffleWriter<double[]> shuffle) {
    int from = 0;
    for (int group : grid.groupsOf(band).toArray()) {
      int length = grid.ranges().size(group) * width;
      shuffle.send(
          group, length == rows.length ? rows : Arrays.copyOfRange(rows, from, from + length));
      from += length;
    }
  }
}
