package org.eulersparse.internal.compare;

import java.util.Arrays;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Spectral clusters: k-means on the rows of a graph's slow modes, each scaled to length 1.
 *
 * @param labels a persisted column of numbers below {@code count}
 */
record Regions(Panel labels, int count) implements Persisted {
  private static final int SWEEPS = 8;

  /** Grows a region around each of some vertices. */
  static Regions around(int[] seeds, Panel modes) {
    int width = modes.width();
    try (Panel places = modes.dividedBy(modes.squaredRows().map(Math::sqrt)).persist()) {
      double[] centres = Draws.rows(places, seeds);
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        centres = recentre(places, centres);
      }
      double[] last = centres;
      Panel.Fill label =
          (first, in, out) -> Arrays.setAll(out, row -> nearest(in[0], row * width, last, width));
      return new Regions(Panel.compute(1, label, places).persist(), seeds.length);
    }
  }

  /** The weight of the arcs that leave each region. */
  double[] cuts(Arcs arcs) {
    int regions = count;
    Task.Combine<Tile, TileRows, double[]> sum =
        (i, tile, rows) -> {
          double[] leaving = new double[regions];
          for (int arc = 0; arc < tile.size(); arc++) {
            double own = rows.ofSource(tile.src(arc), 0);
            if (own != rows.ofTarget(tile.dst(arc), 0)) {
              leaving[(int) own] += tile.weight(arc);
            }
          }
          return leaving;
        };
    return Pass.total(arcs, labels, sum);
  }

  @Override
  public void close() {
    labels.close();
  }

  /** One step of Lloyd's iteration. A centre that is nearest to no vertex stays. */
  private static double[] recentre(Panel places, double[] centres) {
    int width = places.width();
    double[] sums =
        Panel.reduce(
            Reduction.SUM,
            (first, in) -> {
              double[] own = new double[centres.length + centres.length / width];
              for (int at = 0; at < in[0].length; at += width) {
                int region = nearest(in[0], at, centres, width);
                own[centres.length + region]++;
                for (int c = 0; c < width; c++) {
                  own[region * width + c] += in[0][at + c];
                }
              }
              return own;
            },
            places);
    double[] moved = new double[centres.length];
    Arrays.setAll(
        moved,
        i ->
            sums[centres.length + i / width] > 0
                ? sums[i] / sums[centres.length + i / width]
                : centres[i]);
    return moved;
  }

  private static int nearest(double[] places, int at, double[] centres, int width) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int region = 0; region * width < centres.length; region++) {
      double square = 0;
      for (int c = 0; c < width; c++) {
        double gap = places[at + c] - centres[region * width + c];
        square += gap * gap;
      }
      if (square < least) {
        least = square;
        best = region;
      }
    }
    return best;
  }
}
