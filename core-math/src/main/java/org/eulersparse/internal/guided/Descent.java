package org.eulersparse.internal.guided;

import java.io.Serializable;
import java.util.Arrays;
import org.eulersparse.internal.graph.Frame;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.linalg.Kernels;
import org.eulersparse.internal.thin.Block;
import org.eulersparse.internal.thin.Network;

/**
 * One step down the gradient {@code <Uu, Vu - Vv>} on one tile, around cycles only.
 *
 * <p>An arc's <em>reach</em> is the change that counts as 1 for it: {@code sqrt(min(l, m) m)} over
 * its importance, where l is weight times importance and m the median of that. Its mobility is the
 * square.
 *
 * @param width the number of columns in U and in V
 * @param rate the root mean square of the changes over their reaches, at most
 * @param error this tile's share of the error along the directions
 */
record Descent(int width, double rate, double error, boolean undirected, long seed)
    implements Serializable {
  /**
   * A step stops where it would take this many times its rate off the error along the directions.
   */
  private static final double MOST_GAIN = 6;

  /** The share of its weight that a step may take from an arc. */
  private static final double MOST_LOSS = 0.6;

  /** No arc moves by more than this many times the rate, however steep its gradient. */
  private static final double OUTLIER = 16;

  private static final int MEDIAN_SAMPLE = 1001;

  /** The tile with its new weights. The frame has the columns of {@link Directions#advance}. */
  Tile apply(Tile tile, Frame frame) {
    if (tile.size() == 0) {
      return tile;
    }
    double[] reach = reaches(Importance.of(tile, frame, 2 * width));
    double[] mobility = new double[reach.length];
    double[] change = new double[reach.length];
    Kernels.BEST.dots(tile, frame, undirected ? 1 : 0, width, width, change);
    for (int arc = 0; arc < change.length; arc++) {
      mobility[arc] = reach[arc] * reach[arc];
      change[arc] *= -mobility[arc] * (undirected ? 0.5 : 1);
    }
    Block.Shape shape = undirected ? Block.Shape.EVEN : Block.Shape.ALTERNATING;
    Circulation circulation =
        new Circulation(Network.of(tile, frame.window(), shape, seed), change, mobility);
    double squares = circulation.project();
    if (!(squares > 0)) {
      return tile;
    }
    double length =
        Math.min(
            rate * Math.sqrt(change.length / squares), MOST_GAIN * rate * error * width / squares);
    double[] least = new double[reach.length];
    double[] most = new double[reach.length];
    Arrays.setAll(most, arc -> Math.min(1, OUTLIER * rate) * reach[arc]);
    Arrays.setAll(least, arc -> -Math.min(MOST_LOSS * tile.weight()[arc], most[arc]));
    circulation.close(length, least, most);
    Arrays.setAll(change, arc -> tile.weight()[arc] + change[arc]);
    return tile.withWeight(change);
  }

  private static double[] reaches(Tile weighed) {
    int size = weighed.size();
    double[] sample = new double[Math.min(size, MEDIAN_SAMPLE)];
    Arrays.setAll(sample, i -> weighed.leverage((int) ((long) i * size / sample.length)));
    Arrays.sort(sample);
    double median = sample[sample.length / 2];
    double[] reach = new double[size];
    Arrays.setAll(
        reach,
        arc ->
            Math.sqrt(Math.min(weighed.leverage(arc), median) * median)
                / weighed.resistance()[arc]);
    return reach;
  }
}
