package org.eulersparse.internal.calibrate;

import java.util.List;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Moves a sparsifier's totals of weight times squared length toward those of its flow, at each
 * scale of an {@link Embedding}. A {@link Calibration} only keeps such totals, so over many updates
 * they would drift.
 *
 * <p>This is the regression estimator of survey sampling, with one set of slopes for the whole
 * graph. Slopes for each region would be biased: a region has few long arcs, which they would
 * shrink where too many were drawn, but could not raise where none was. Out-weights stay about the
 * same, and in-weights do not. The constants are fitted.
 */
public final class LengthTotals {
  /** The share of the gap that is closed. Much of a gap is noise, which needs no hurry. */
  private static final double PULL = 0.8;

  /** No arc moves by more than this share of its mobility. */
  private static final double MOST_CHANGE = 0.15;

  /** The share of each length's sum of squares that is added to its variance. */
  private static final double RIDGE = 0.02;

  private LengthTotals() {}

  /**
   * The persisted arcs with their new weights.
   *
   * @param thinned persisted, with about the flow's out-weights, and with one over each arc's cap
   *     as its importance
   */
  public static Arcs restore(Arcs flow, Arcs thinned, Embedding embedding) {
    Embedding.Scales scales = embedding.scales();
    int k = scales.widths().length;
    Shards<List<Tile>> pairs =
        flow.tiles().zip(flow.tilesLike(thinned), (i, all, some) -> List.of(all, some));
    try (Scope scope = new Scope()) {
      Panel sums =
          scope.own(
              Pass.apply(
                  flow.tiling(),
                  pairs,
                  embedding.rows(),
                  Pass.Ends.BOTH,
                  Pass.Output.sums((k + 1) * (k + 2), Pass.Ends.SOURCES),
                  (both, in, out) -> sum(both.get(0), both.get(1), scales, in, out)));
      Panel equations = Panel.compute(k * (k + 1), (first, in, out) -> centre(in[0], k, out), sums);
      double[] slopes = solve(equations.dots(equations.map(entry -> 1)), k);
      Panel intercepts = Panel.compute(1, (first, in, out) -> intercepts(in[0], slopes, out), sums);
      Panel rows = scope.own(Panel.beside(intercepts, embedding.rows()).persist());
      return Pass.rewrite(thinned, rows, (i, tile, own) -> move(tile, scales, slopes, own))
          .persist();
    }
  }

  /**
   * Sums each source's normal equations, by rows, in the variables 1 and the lengths. The last
   * column is what the sparsifier lacks of the flow's total.
   */
  private static void sum(
      Tile flow, Tile thinned, Embedding.Scales scales, TileRows in, TileRows out) {
    double[][] lengths = scales.squaredLengths(flow, in);
    double[] kept = flow.weightsIn(thinned);
    double[] mobilities = flow.valuesIn(thinned, arc -> mobility(thinned, arc));
    double[] z = new double[lengths.length + 1];
    double[] sums = out.rows();
    z[0] = 1;
    for (int arc = 0; arc < kept.length; arc++) {
      for (int scale = 0; scale < lengths.length; scale++) {
        z[scale + 1] = lengths[scale][arc];
      }
      int at = out.row(flow.src(arc));
      for (double row : z) {
        for (double column : z) {
          sums[at++] += mobilities[arc] * row * column;
        }
        sums[at++] += (flow.weight(arc) - kept[arc]) * row;
      }
    }
  }

  /** Eliminates the constant, so that the k equations left keep each source's weight. */
  private static void centre(double[] sums, int k, double[] out) {
    int width = k + 2;
    for (int at = 0, to = 0; at < sums.length; at += (k + 1) * width) {
      for (int row = 1; row <= k; row++) {
        double mean = sums[at] > 0 ? sums[at + row] / sums[at] : 0;
        for (int column = 1; column < width; column++) {
          double ridge = column == row ? 1 + RIDGE : 1;
          out[to++] = ridge * sums[at + row * width + column] - mean * sums[at + column];
        }
      }
    }
  }

  /** The slopes, by Gaussian elimination in place. */
  private static double[] solve(double[] system, int k) {
    int width = k + 1;
    for (int pivot = 0; pivot < k; pivot++) {
      double diagonal = system[pivot * width + pivot];
      for (int row = 0; row < k; row++) {
        double factor = row != pivot && diagonal > 0 ? system[row * width + pivot] / diagonal : 0;
        for (int column = 0; column < width; column++) {
          system[row * width + column] -= factor * system[pivot * width + column];
        }
      }
    }
    double[] slopes = new double[k];
    for (int row = 0; row < k; row++) {
      double diagonal = system[row * width + row];
      slopes[row] = diagonal > 0 ? PULL * system[row * width + k] / diagonal : 0;
    }
    return slopes;
  }

  /** The intercept with which each source keeps its weight. */
  private static void intercepts(double[] sums, double[] slopes, double[] out) {
    for (int vertex = 0; vertex < out.length; vertex++) {
      int own = vertex * (slopes.length + 1) * (slopes.length + 2);
      for (int scale = 0; scale < slopes.length && sums[own] > 0; scale++) {
        out[vertex] -= slopes[scale] * (sums[own + 1 + scale] / sums[own]);
      }
    }
  }

  /** The rows are the intercept and the embedding. */
  private static Tile move(Tile tile, Embedding.Scales scales, double[] slopes, TileRows rows) {
    double[][] lengths = scales.squaredLengths(tile, rows);
    return tile.reweighted(
        arc -> {
          double change = rows.ofSource(tile.src(arc), 0);
          for (int scale = 0; scale < lengths.length; scale++) {
            change += slopes[scale] * lengths[scale][arc];
          }
          double bounded =
              Double.isNaN(change) ? 0 : Math.max(-MOST_CHANGE, Math.min(MOST_CHANGE, change));
          return tile.weight(arc) + bounded * mobility(tile, arc);
        });
  }

  private static double mobility(Tile tile, int arc) {
    return Math.min(tile.weight(arc), 1 / tile.importance(arc));
  }
}
