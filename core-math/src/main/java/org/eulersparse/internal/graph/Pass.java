package org.eulersparse.internal.graph;

import java.io.Serializable;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;

/**
 * One pass over the arcs: each tile may read the panel rows of its vertices, and may send rows back
 * to them. What that moves between tasks depends on the {@link Tiling}.
 */
public final class Pass {
  private Pass() {}

  /** The ends of its arcs that a kernel reads or writes. */
  public enum Ends {
    SOURCES,
    TARGETS,
    BOTH
  }

  /**
   * The shape of what a pass sends back, and how the tiles' rows are folded.
   *
   * @param rough whether rows may travel and be stored in {@link Primitives#halfPrecision}
   */
  public record Output(int width, Ends ends, Reduction reduction, boolean rough)
      implements Serializable {
    public Output(int width, Ends ends, Reduction reduction) {
      this(width, ends, reduction, false);
    }

    public static Output sums(int width, Ends ends) {
      return new Output(width, ends, Reduction.SUM);
    }

    public Output roughIf(boolean allowed) {
      return new Output(width, ends, reduction, allowed);
    }

    /** Rounds a task's own array in place, if that is allowed. */
    double[] rounded(double[] rows) {
      return rough ? Primitives.toHalfPrecision(rows) : rows;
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

  /**
   * A view of new tiles, made from the old ones and the rows of their vertices. A panel that is a
   * view may be computed twice.
   */
  public static Arcs rewrite(Arcs arcs, Panel panel, Task.Combine<Tile, TileRows, Tile> combine) {
    return rewrite(arcs, panel, Ends.BOTH, combine);
  }

  /** The same from the rows at only some ends. */
  public static Arcs rewrite(
      Arcs arcs, Panel panel, Ends read, Task.Combine<Tile, TileRows, Tile> combine) {
    return arcs.with(arcs.tiling().read(arcs.tiles(), panel, read, combine));
  }

  /** The sum of a few numbers from each tile and the rows of its vertices. */
  public static double[] total(
      Arcs arcs, Panel panel, Task.Combine<Tile, TileRows, double[]> summary) {
    return Reduction.SUM.over(
        arcs.vertexSet().arcEngine(), arcs.tiling().read(arcs.tiles(), panel, Ends.BOTH, summary));
  }

  /** A persisted panel, folded from what each tile writes. */
  public static Panel emit(Arcs arcs, Output output, Emit emit) {
    Task.Make<TileBounds> bounds = arcs.tiling().bounds();
    Task.Transform<Tile, TileRows> run =
        (i, tile) -> {
          TileRows out = blank(bounds.apply(i), output);
          emit.run(tile, out);
          return out;
        };
    return arcs.tiling().fold(arcs.vertexSet(), output, arcs.tiles().map(run));
  }

  /** A persisted panel, folded from what each tile makes of another panel. */
  public static Panel apply(Arcs arcs, Panel input, Output output, Kernel<Tile> kernel) {
    return apply(arcs.tiling(), arcs.tiles(), input, Ends.BOTH, output, kernel);
  }

  /** The same for anything that lies in a tiling, from the rows at some ends. */
  public static <T> Panel apply(
      Tiling tiling, Shards<T> tiles, Panel input, Ends read, Output output, Kernel<T> kernel) {
    Task.Combine<T, TileRows, TileRows> run =
        (i, tile, in) -> {
          TileRows out = blank(in.bounds(), output);
          kernel.run(tile, in, out);
          return out;
        };
    return tiling.fold(input.vertexSet(), output, tiling.read(tiles, input, read, run));
  }

  private static TileRows blank(TileBounds bounds, Output output) {
    int rows = bounds.diagonal() || output.ends() != Ends.TARGETS ? bounds.rows() : 0;
    int columns = !bounds.diagonal() && output.ends() != Ends.SOURCES ? bounds.columns() : 0;
    double[] first = output.reduction().neutral(Math.multiplyExact(rows, output.width()));
    double[] second = output.reduction().neutral(Math.multiplyExact(columns, output.width()));
    return new TileRows(bounds, output.width(), first, bounds.diagonal() ? first : second);
  }
}
