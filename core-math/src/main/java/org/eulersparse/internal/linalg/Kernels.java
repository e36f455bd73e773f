package org.eulersparse.internal.linalg;

import java.util.Arrays;
import org.eulersparse.internal.graph.ArcStream;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.RowBlock;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * The loops that take most of a run's time, in plain Java.
 *
 * <p>A subclass does the same with SIMD instructions when the JVM was started with {@code
 * --add-modules=jdk.incubator.vector}. The two round alike and give the same bits.
 */
public class Kernels {
  /** Panels whose width is a multiple of this take the SIMD path. */
  public static final int STRIDE = 8;

  /** The fastest kernels that this JVM can run. */
  public static final Kernels BEST = load();

  /** The number of running sums in a dot product. */
  static final int PARTIALS = 8;

  Kernels() {}

  /**
   * Adds the Laplacian products of a tile to {@code out}. For each arc, {@code w (x_u - x_v)} is
   * added at the source u and subtracted at the target v, as {@code ends} selects. Taking the
   * difference first keeps light arcs accurate beside heavy ones.
   */
  public void multiply(ArcStream arcs, TileRows x, TileRows out, Pass.Ends ends) {
    arcs.forEachBlock(block -> multiply(block, x, out, ends));
  }

  private void multiply(RowBlock block, TileRows x, TileRows out, Pass.Ends ends) {
    int[] sources = block.sources();
    for (int from = 0, to = 1; from < block.size(); from = to++) {
      while (to < block.size() && sources[to] == sources[from]) {
        to++;
      }
      multiplyRow(block, from, to, x, out, ends);
    }
  }

  /** The same for the arcs {@code from..to-1}, which share their source. */
  void multiplyRow(RowBlock block, int from, int to, TileRows x, TileRows out, Pass.Ends ends) {
    int[] dst = block.targets();
    double[] weights = block.weights();
    double[] far = x.columns();
    double[] sums = out.columns();
    boolean targets = ends != Pass.Ends.SOURCES;
    int u = x.row(block.sources()[from]);
    int width = x.width();
    // Up to three columns go together, so that a narrow panel's rows are fetched once.
    for (int c = 0; c < width; c += 3) {
      boolean two = c + 1 < width;
      boolean three = c + 2 < width;
      int base = x.column(0) + c;
      double near0 = x.rows()[u + c];
      double near1 = two ? x.rows()[u + c + 1] : 0;
      double near2 = three ? x.rows()[u + c + 2] : 0;
      double total0 = 0;
      double total1 = 0;
      double total2 = 0;
      for (int arc = from; arc < to; arc++) {
        int v = dst[arc] * width + base;
        total0 += carry((near0 - far[v]) * weights[arc], targets, sums, v);
        if (two) {
          total1 += carry((near1 - far[v + 1]) * weights[arc], targets, sums, v + 1);
        }
        if (three) {
          total2 += carry((near2 - far[v + 2]) * weights[arc], targets, sums, v + 2);
        }
      }
      if (ends != Pass.Ends.TARGETS) {
        out.rows()[u + c] += total0;
        if (two) {
          out.rows()[u + c + 1] += total1;
        }
        if (three) {
          out.rows()[u + c + 2] += total2;
        }
      }
    }
  }

  /** Returns a flow, after taking it from its target's sum if those are wanted. */
  private static double carry(double flow, boolean wanted, double[] sums, int target) {
    if (wanted) {
      sums[target] -= flow;
    }
    return flow;
  }

  /**
   * Adds {@code factors[i]} times a row of {@code x} to row {@code others[i]}, for i in a range.
   */
  public void spread(
      double[] x, int width, int row, int[] others, double[] factors, int from, int to) {
    for (int c = 0; c < width; c += 2) {
      boolean two = c + 1 < width;
      double own0 = x[row * width + c];
      double own1 = two ? x[row * width + c + 1] : 0;
      for (int i = from; i < to; i++) {
        int at = others[i] * width + c;
        x[at] += own0 * factors[i];
        if (two) {
          x[at + 1] += own1 * factors[i];
        }
      }
    }
  }

  /**
   * Adds {@code factors[i]} times row {@code others[i]} to a row of {@code x}, for i in a range.
   */
  public void gather(
      double[] x, int width, int row, int[] others, double[] factors, int from, int to) {
    for (int c = 0; c < width; c += 2) {
      boolean two = c + 1 < width;
      double total0 = x[row * width + c];
      double total1 = two ? x[row * width + c + 1] : 0;
      for (int i = from; i < to; i++) {
        int at = others[i] * width + c;
        total0 += x[at] * factors[i];
        if (two) {
          total1 += x[at + 1] * factors[i];
        }
      }
      x[row * width + c] = total0;
      if (two) {
        x[row * width + c + 1] = total1;
      }
    }
  }

  /**
   * Adds {@code <a_u - share * a_v, b_u - b_v>} to the entry of each arc (u, v). The vectors a and
   * b are the {@code length} columns of {@code x} from {@code first} and from {@code second};
   * {@code length} is a multiple of {@link #STRIDE}.
   */
  public void dots(
      Tile tile, TileRows x, double share, int first, int second, int length, double[] out) {
    double[] near = x.rows();
    double[] far = x.columns();
    double[] partials = new double[PARTIALS];
    for (int arc = 0; arc < out.length; arc++) {
      int u = x.row(tile.src(arc));
      int v = x.column(tile.dst(arc));
      Arrays.fill(partials, 0);
      for (int c = 0; c < length; c++) {
        partials[c % PARTIALS] +=
            (near[u + first + c] - far[v + first + c] * share)
                * (near[u + second + c] - far[v + second + c]);
      }
      out[arc] += total(partials);
    }
  }

  static double total(double[] p) {
    return ((p[0] + p[4]) + (p[1] + p[5])) + ((p[2] + p[6]) + (p[3] + p[7]));
  }

  private static Kernels load() {
    try {
      Class<?> simd = Class.forName(Kernels.class.getPackageName() + ".VectorKernels");
      return simd.asSubclass(Kernels.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new Kernels();
    }
  }
}
