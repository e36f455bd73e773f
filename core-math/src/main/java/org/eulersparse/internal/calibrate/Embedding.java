package org.eulersparse.internal.calibrate;

import java.io.Serializable;
import java.util.Arrays;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.linalg.Kernels;
import org.eulersparse.internal.linalg.Products;
import org.jspecify.annotations.Nullable;

/**
 * Spectral embeddings of a graph at several scales, in which an arc's squared length tells how much
 * it counts in the cuts and the slow modes of that scale.
 *
 * <p>Subspace iteration on the undirected walk smooths noise toward the slowest modes. The first
 * two scales have rows of length 1, as in spectral clustering: many columns after a few steps,
 * which tell small regions apart, and a few columns after many steps. The others are the smooth
 * columns with unit energy, so that weight times squared length is an arc's share of that. Where a
 * graph has more slow modes than columns, these are random mixtures of them.
 */
public final class Embedding implements Persisted {
  /**
   * In a scale after this many, the modes are so rough that a length depends much on one end alone.
   */
  public static final int SMOOTH_SCALES = 3;

  /** The number of scales whose rows have length 1. They come first. */
  private static final int UNIT_ROW_SCALES = 2;

  // The pairs of walk steps that lead to the fine scale, and from there to the others. Fitted.
  private static final int FINE_PAIRS = 3;
  private static final int COARSE_PAIRS = 11;

  /** The columns of every scale but the fine one. */
  private static final int COARSE = Kernels.STRIDE;

  /** Keeps the rounding in a constant column from being blown up. Energies lie between 0 and 2. */
  private static final double LEAST_ENERGY = 1e-6;

  /** A column with less than this share of its square outside the earlier ones is dropped. */
  private static final double DEPENDENT = 1e-12;

  private final Arcs arcs;
  private final Scales scales;
  private final long seed;
  private @Nullable Panel rows;

  /**
   * The part of an embedding that a task needs beside its rows.
   *
   * @param widths the columns of each scale, from the finest
   */
  public record Scales(int[] widths) implements Serializable {
    /** For each scale, the squared length of each arc. The rows end with the embedding's. */
    public double[][] squaredLengths(Tile tile, TileRows rows) {
      double[][] lengths = new double[widths.length][tile.size()];
      int first = rows.width() - Arrays.stream(widths).sum();
      for (int scale = 0; scale < widths.length; first += widths[scale++]) {
        Kernels.BEST.dots(tile, rows, 1, first, first, widths[scale], lengths[scale]);
      }
      return lengths;
    }
  }

  /** Embeds arcs, which must stay open, for about the cost of a solve with this many columns. */
  public Embedding(Arcs arcs, int columns, long seed) {
    int finest = Math.max(16, Math.min(64, 2 * columns));
    this.arcs = arcs;
    this.scales =
        new Scales(
            finest < 4 * COARSE
                ? new int[] {finest, COARSE, COARSE}
                : new int[] {finest, COARSE, COARSE, COARSE});
    this.seed = seed;
  }

  public Scales scales() {
    return scales;
  }

  /** Each vertex's place at all scales, side by side. They are found on first use. */
  public Panel rows() {
    if (rows == null) {
      rows = embed(scales.widths());
    }
    return rows;
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }

  private Panel embed(int[] widths) {
    try (Scope scope = new Scope()) {
      Panel weights = scope.own(Degrees.weights(arcs));
      Panel degree = scope.own(weights.column(0).plus(weights.column(1), 1).persist());
      Panel modes =
          Panel.beside(
                  degree.map(weight -> 1),
                  Panel.noise(arcs.vertexSet(), widths[0] - 1, seed)
                      .dividedBy(degree.map(Math::sqrt)))
              .persist();
      Panel fine = scope.own(smooth(modes, degree, FINE_PAIRS));
      Panel coarse =
          scope.own(
              smooth(
                  fine.columns(0, (widths.length - UNIT_ROW_SCALES) * COARSE).persist(),
                  degree,
                  COARSE_PAIRS));
      return Panel.beside(unitRows(fine), unitRows(coarse.columns(0, COARSE)), unitEnergies(coarse))
          .persist();
    }
  }

  /** Takes pairs of steps, and closes the old columns. */
  private Panel smooth(Panel start, Panel degree, int pairs) {
    Panel modes = start;
    for (int pair = 0; pair < pairs; pair++) {
      // The lazy step removes what alternates between the sides of a bipartite graph.
      modes = orthonormal(walk(degree, walk(degree, modes, 1), 0.5), degree);
    }
    return modes;
  }

  /** A view in which the slowest modes count as much as the others. */
  private Panel unitEnergies(Panel x) {
    try (Panel outflow = Products.laplacian(arcs, x, Pass.Ends.BOTH)) {
      double[] scales =
          Arrays.stream(x.dots(outflow))
              .map(energy -> 1 / Math.sqrt(energy + LEAST_ENERGY))
              .toArray();
      return x.map(entry -> 0).plus(x, scales);
    }
  }

  private static Panel unitRows(Panel x) {
    return x.dividedBy(x.squaredRows().map(Math::sqrt));
  }

  /** One step of a walk that moves with some chance. Closes the old columns. */
  private Panel walk(Panel degree, Panel x, double chance) {
    try (x;
        Panel outflow = Products.laplacian(arcs, x, Pass.Ends.BOTH)) {
      return x.plus(outflow.dividedBy(degree), -chance).persist();
    }
  }

  /** Cholesky QR, with rows weighted by degree. Closes the old columns. */
  private static Panel orthonormal(Panel x, Panel degree) {
    int k = x.width();
    try (x) {
      double[] gram = Panel.reduce(Reduction.SUM, (first, in) -> gram(in[0], in[1], k), x, degree);
      for (int row = 0; row < k; row++) {
        factorRow(gram, row, k);
      }
      Panel.Fill solve =
          (first, in, out) -> {
            System.arraycopy(in[0], 0, out, 0, out.length);
            for (int at = 0; at < out.length; at += k) {
              substitute(gram, k, k, out, at);
            }
          };
      return Panel.compute(k, solve, x).persist();
    }
  }

  /** The lower triangle of {@code x' diag(degree) x}, by rows. */
  private static double[] gram(double[] x, double[] degree, int k) {
    double[] sums = new double[k * k];
    for (int vertex = 0; vertex < degree.length; vertex++) {
      for (int i = 0; i < k; i++) {
        double weighted = degree[vertex] * x[vertex * k + i];
        for (int j = 0; j <= i; j++) {
          sums[i * k + j] += weighted * x[vertex * k + j];
        }
      }
    }
    return sums;
  }

  /** Makes one more row of a Cholesky factor in place. Its diagonal is stored inverted. */
  private static void factorRow(double[] lower, int row, int k) {
    substitute(lower, k, row, lower, row * k);
    double square = lower[row * k + row];
    double rest = square;
    for (int j = 0; j < row; j++) {
      rest -= lower[row * k + j] * lower[row * k + j];
    }
    lower[row * k + row] = rest > DEPENDENT * square ? 1 / Math.sqrt(rest) : 0;
  }

  /** Forward substitution in place, on the {@code count} entries of x from {@code at}. */
  private static void substitute(double[] lower, int k, int count, double[] x, int at) {
    for (int i = 0; i < count; i++) {
      double rest = x[at + i];
      for (int j = 0; j < i; j++) {
        rest -= lower[i * k + j] * x[at + j];
      }
      x[at + i] = rest * lower[i * k + i];
    }
  }
}
