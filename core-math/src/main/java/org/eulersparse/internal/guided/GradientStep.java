package org.eulersparse.internal.guided;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.eulersparse.internal.calibrate.Calibration;
import org.eulersparse.internal.calibrate.Embedding;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.linalg.Kernels;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;

/**
 * One step down the gradient {@code <Uu, Vu - Vv>} on one tile, around cycles only.
 *
 * <p>Left to itself, the gradient shrinks the arcs that pivots raised most. Those are the long
 * ones, so every flow between regions would come out too low. The step is therefore calibrated: it
 * keeps each source's total of weight times squared length, at each scale of an embedding.
 *
 * <p>An arc's <em>unit</em> is the change that counts as 1 for it: {@code sqrt(min(l, m) m)} over
 * its importance, where l is weight times importance and m the median of that. Its mobility is the
 * square.
 *
 * @param width the number of columns in U and in V
 * @param rate the root mean square of the changes over their units, at most
 * @param reach a step stops where it would take this many times its rate off the error
 * @param error this tile's share of the error along the directions
 * @param regional whether the directions are spread over all regions. Then no vertex's arcs may
 *     move further than the mean: a small community's arcs all move the same way, and overshoot.
 */
record GradientStep(
    int width,
    Embedding.Scales scales,
    double rate,
    double reach,
    double error,
    boolean regional,
    boolean undirected,
    long seed)
    implements Serializable {
  /** The share of its weight that a step may take from an arc. */
  private static final double MOST_LOSS = 0.6;

  /** No arc moves by more than this many times the rate, however steep its gradient. */
  private static final double OUTLIER = 16;

  private static final int MEDIAN_SAMPLE = 1001;

  /** A tile that has importances, with its new weights. The rows are U, V and the embedding. */
  Tile apply(Tile tile, TileRows rows) {
    if (tile.size() == 0) {
      return tile;
    }
    double[] unit = units(tile, tile.importances());
    double[] mobility = new double[unit.length];
    double[] change = new double[unit.length];
    Kernels.BEST.dots(tile, rows, undirected ? 1 : 0, 0, width, width, change);
    if (regional) {
      damp(tile, rows.bounds(), change, unit);
    }
    for (int arc = 0; arc < change.length; arc++) {
      mobility[arc] = unit[arc] * unit[arc];
      change[arc] *= -mobility[arc] * (undirected ? 0.5 : 1);
    }
    CycleShape shape = undirected ? CycleShape.EVEN : CycleShape.ALTERNATING;
    CycleGraph network = CycleGraph.of(tile, rows.bounds(), shape, seed);
    double[][] lengths = scales.squaredLengths(tile, rows);
    for (int scale = Embedding.SMOOTH_SCALES; scale < lengths.length; scale++) {
      Calibration.centreAtHeads(network, mobility, lengths[scale]);
    }
    Calibration calibration = new Calibration(network, change, mobility, lengths);
    double squares = calibration.project();
    if (!(squares > 0)) {
      return tile;
    }
    double length =
        Math.min(rate * Math.sqrt(change.length / squares), reach * rate * error * width / squares);
    double[] least = new double[unit.length];
    double[] most = new double[unit.length];
    Arrays.setAll(most, arc -> Math.min(1, OUTLIER * rate) * unit[arc]);
    Arrays.setAll(least, arc -> -Math.min(MOST_LOSS * tile.weight(arc), most[arc]));
    calibration.close(length, least, most);
    Arrays.setAll(change, arc -> tile.weight(arc) + change[arc]);
    return tile.withWeight(change);
  }

  /** Shrinks the units at each vertex whose arcs have a steeper gradient than the tile's mean. */
  private static void damp(Tile tile, TileBounds bounds, double[] gradient, double[] unit) {
    double[] slope = new double[unit.length];
    Arrays.setAll(slope, arc -> Math.abs(unit[arc] * gradient[arc]));
    double mean = Arrays.stream(slope).average().orElse(0);
    double[] atSource = means(slope, tile.sources(), bounds.firstRow(), bounds.rows());
    double[] atTarget = means(slope, tile.targets(), bounds.firstColumn(), bounds.columns());
    for (int arc = 0; arc < unit.length; arc++) {
      double steepest = Math.max(atSource[arc], atTarget[arc]);
      if (steepest > mean) {
        unit[arc] *= Math.sqrt(mean / steepest);
      }
    }
  }

  /** For each arc, the mean value of the arcs that have the same end. */
  private static double[] means(double[] values, int[] ends, int first, int vertices) {
    double[] sums = new double[vertices];
    int[] counts = new int[vertices];
    for (int arc = 0; arc < values.length; arc++) {
      sums[ends[arc] - first] += values[arc];
      counts[ends[arc] - first]++;
    }
    double[] means = new double[values.length];
    Arrays.setAll(means, arc -> sums[ends[arc] - first] / counts[ends[arc] - first]);
    return means;
  }

  private static double[] units(Tile tile, double[] importance) {
    int size = tile.size();
    double[] sample = new double[Math.min(size, MEDIAN_SAMPLE)];
    IntToDoubleFunction score = arc -> tile.weight(arc) * importance[arc];
    Arrays.setAll(sample, i -> score.applyAsDouble((int) ((long) i * size / sample.length)));
    Arrays.sort(sample);
    double median = sample[sample.length / 2];
    double[] unit = new double[size];
    Arrays.setAll(
        unit,
        arc -> Math.sqrt(Math.min(score.applyAsDouble(arc), median) * median) / importance[arc]);
    return unit;
  }
}
