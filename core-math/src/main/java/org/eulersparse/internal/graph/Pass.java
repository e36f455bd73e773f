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
    void run(Tile tile, Frame out);
  }

  /** Writes a tile's share of a panel, from another panel. */
  @FunctionalInterface
  public interface Kernel<T> extends Serializable {
    void run(T tile, Frame in, Frame out);
  }

  /** A view that combines what lies at each tile of a grid with the rows of its vertices. */
  public static <T, R> Shards<R> read(
      Grid grid, Shards<T> tiles, Panel panel, Task.Combine<T, Frame, R> combine) {
    int width = panel.width();
    return join(
        grid,
        tiles,
        panel.groups(),
        (i, tile, bands) -> {
          double[] rows = concat(bands.get(0));
          Window window = grid.window(i);
          return combine.apply(
              i,
              tile,
              new Frame(window, width, rows, window.diagonal() ? rows : concat(bands.get(1))));
        });
  }

  /** A view of new tiles, made from the old ones and the rows of their vertices. */
  public static Arcs rewrite(Arcs arcs, Panel panel, Task.Combine<Tile, Frame, Tile> combine) {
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

  /** A kept panel, folded from what each tile writes. */
  public static Panel emit(Arcs arcs, Output output, Emit emit) {
    Grid grid = arcs.grid();
    return fold(
        arcs.space(),
        grid,
        output,
        arcs.tiles()
            .map(
                (i, tile) -> {
                  Frame out = blank(grid.window(i), output);
                  emit.run(tile, out);
                  return out;
                }));
  }

  /** A kept panel, folded from what each tile makes of another panel. */
  public static Panel apply(Arcs arcs, Panel input, Output output, Kernel<Tile> kernel) {
    return apply(arcs.grid(), arcs.tiles(), input, output, kernel);
  }

  /** The same for anything that lies on a grid. */
  public static <T> Panel apply(
      Grid grid, Shards<T> tiles, Panel input, Output output, Kernel<T> kernel) {
    return fold(
        input.space(),
        grid,
        output,
        read(
            grid,
            tiles,
            input,
            (i, tile, in) -> {
              Frame out = blank(in.window(), output);
              kernel.run(tile, in, out);
              return out;
            }));
  }

  private static Frame blank(Window window, Output output) {
    int rows = window.diagonal() || output.ends() != Ends.TARGETS ? window.rows() : 0;
    int columns = !window.diagonal() && output.ends() != Ends.SOURCES ? window.columns() : 0;
    double[] first = output.reduction().neutral(Math.multiplyExact(rows, output.width()));
    double[] second = output.reduction().neutral(Math.multiplyExact(columns, output.width()));
    return new Frame(window, output.width(), first, window.diagonal() ? first : second);
  }

  private static Panel fold(Space space, Grid grid, Output output, Shards<Frame> frames) {
    Shards<double[]> groups =
        frames.<double[], double[]>exchange(
            space.vertexEngine(),
            grid.layout().groups(),
            (i, frame, outbox) -> {
              if (frame.window().diagonal() || output.ends() != Ends.TARGETS) {
                send(grid, i / grid.side(), frame.rows(), output.width(), outbox);
              }
              if (!frame.window().diagonal() && output.ends() != Ends.SOURCES) {
                send(grid, i % grid.side(), frame.columns(), output.width(), outbox);
              }
            },
            (group, inbox) -> output.reduction().fold(inbox));
    return new Panel(space, output.width(), groups.keep());
  }

  private static void send(
      Grid grid, int band, double[] rows, int width, Task.Outbox<double[]> outbox) {
    int from = 0;
    for (int group : grid.groupsOf(band).toArray()) {
      int length = grid.layout().size(group) * width;
      outbox.send(
          group, length == rows.length ? rows : Arrays.copyOfRange(rows, from, from + length));
      from += length;
    }
  }

  /** The rows of consecutive groups in one array. */
  public static double[] concat(List<double[]> groups) {
    if (groups.size() == 1) {
      return groups.get(0);
    }
    double[] all =
        new double[groups.stream().mapToInt(rows -> rows.length).reduce(0, Math::addExact)];
    int at = 0;
    for (double[] rows : groups) {
      System.arraycopy(rows, 0, all, at, rows.length);
      at += rows.length;
    }
    return all;
  }
}
