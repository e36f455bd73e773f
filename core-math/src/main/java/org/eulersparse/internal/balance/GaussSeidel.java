package org.eulersparse.internal.balance;

import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.Tiling;
import org.jspecify.annotations.Nullable;

/**
 * A few Gauss-Seidel sweeps for {@code x = A'x + b} inside each part, between two exchanges.
 *
 * <p>A sweep goes through the vertices, adds each one's residual to its x, and pushes it along its
 * arcs. What reaches another part waits there as residual. A vertex whose arcs lie in several
 * tiles, as on a grid, pushes only once, which is a Jacobi step. The map from b to x is linear, so
 * it can precondition GMRES, and the residual comes with it at no further cost.
 */
final class GaussSeidel implements Persisted {
  private static final int SWEEPS = 4;

  private final Tiling tiling;
  private final Shards<ByRows> tiles;

  /**
   * A tile by rows.
   *
   * @param starts where the arcs of each source begin, then their number
   * @param weight of each arc, or of each source's arcs if {@code uniform}
   * @param whole the sources that have all their arcs here
   */
  private record ByRows(int[] starts, int[] dst, double[] weight, boolean uniform, BitSet whole)
      implements Serializable {
    /** Sweeps wait for memory, and the steps of an unweighted graph need a third of the bytes. */
    static ByRows of(Tile tile, TileBounds bounds, BitSet whole) {
      int[] starts = Buckets.starts(tile.sources(), bounds.firstRow(), bounds.rows());
      double[] ofRow = new double[bounds.rows()];
      for (int row = 0; row < ofRow.length; row++) {
        for (int arc = starts[row]; arc < starts[row + 1]; arc++) {
          ofRow[row] = tile.weight(starts[row]);
          if (tile.weight(arc) != ofRow[row]) {
            return new ByRows(starts, tile.targets(), tile.weights(), false, whole);
          }
        }
      }
      return new ByRows(starts, tile.targets(), ofRow, true, whole);
    }
  }

  /** Stores the arcs of A, which may be a view. */
  GaussSeidel(Arcs steps) {
    tiling = steps.tiling();
    ArcPartitioner partitioner = steps.partitioner();
    Task.Make<TileBounds> bounds = tiling.bounds();
    tiles =
        steps
            .tiles()
            .map(
                (i, tile) -> {
                  TileBounds own = bounds.apply(i);
                  BitSet whole = new BitSet();
                  IntStream.range(0, own.rows())
                      .filter(row -> partitioner.holdsArcsOf(i, own.firstRow() + row))
                      .forEach(whole::set);
                  return ByRows.of(tile, own, whole);
                })
            .persist();
  }

  /** The persisted product {@code A'x}. */
  Panel inflow(Panel x) {
    return pass(
        x,
        Pass.Ends.TARGETS,
        (rows, in, out) -> {
          for (int row = 0; row < in.bounds().rows(); row++) {
            push(rows, row, in.rows()[row], out.columns(), out.column(0));
          }
        });
  }

  /** The persisted residual that the sweeps leave of b. */
  Panel residual(Panel b) {
    return pass(b, Pass.Ends.TARGETS, (rows, in, out) -> sweep(rows, in, out.columns(), null));
  }

  /** The persisted x that the sweeps make of b. */
  Panel solution(Panel b) {
    try (Panel gained =
        pass(
            b,
            Pass.Ends.SOURCES,
            (rows, in, out) -> sweep(rows, in, new double[in.bounds().columns()], out.rows()))) {
      return b.plus(gained, 1).persist();
    }
  }

  @Override
  public void close() {
    tiles.close();
  }

  private Panel pass(Panel input, Pass.Ends written, Pass.Kernel<ByRows> kernel) {
    return Pass.apply(
        tiling, tiles, input, Pass.Ends.SOURCES, Pass.Output.sums(1, written), kernel);
  }

  /** Adds to {@code gained}, if it is given, what each x gets beyond its own b. */
  private static void sweep(
      ByRows rows, TileRows b, double[] residual, double @Nullable [] gained) {
    int offset = b.column(0);
    for (int sweep = 0; sweep < (rows.whole().isEmpty() ? 1 : SWEEPS); sweep++) {
      for (int row = 0; row < b.bounds().rows(); row++) {
        double amount = sweep == 0 ? b.rows()[row] : 0;
        if (rows.whole().get(row)) {
          amount += residual[row];
          if (gained != null) {
            gained[row] += residual[row];
          }
          residual[row] = 0;
        }
        if (amount != 0) {
          push(rows, row, amount, residual, offset);
        }
      }
    }
  }

  private static void push(ByRows rows, int row, double amount, double[] sums, int offset) {
    int[] dst = rows.dst();
    double[] weight = rows.weight();
    int end = rows.starts()[row + 1];
    if (rows.uniform()) {
      double each = weight[row] * amount;
      for (int arc = rows.starts()[row]; arc < end; arc++) {
        sums[dst[arc] + offset] += each;
      }
    } else {
      for (int arc = rows.starts()[row]; arc < end; arc++) {
        sums[dst[arc] + offset] += weight[arc] * amount;
      }
    }
  }
}
