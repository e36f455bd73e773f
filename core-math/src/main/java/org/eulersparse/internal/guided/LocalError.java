package org.eulersparse.internal.guided;

import java.util.List;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * The error that each vertex's own arcs make, computed from their changes in one pass.
 *
 * <p>A power iteration needs about log n steps to notice a spot of a few vertices. By then the arcs
 * that could mend it are gone. This figure has no such delay, so it can serve as each vertex's
 * budget. The norm of a sparse random matrix goes by the length of its rows and by its largest
 * entries (Bandeira and van Handel, 2016). So the figure adds a row's 2-norm and a multiple of its
 * 4-norm, which makes a few large changes count for more than many small ones.
 */
final class LocalError {
  /** The weight of the 4-norm, and the divisor that puts the sum on the error's scale; fitted. */
  private static final double LUMPS = 2;

  private static final double SCALE = 1.6;

  private LocalError() {}

  /** Two persisted columns: the figure of each vertex as a source, and as a target. */
  static Panel of(Arcs whole, Arcs thinned, Panel degree) {
    try (Panel sums =
        Pass.apply(
            thinned.tiling(),
            thinned.tiles().zip(thinned.tilesLike(whole), (i, own, all) -> List.of(own, all)),
            degree,
            Pass.Ends.BOTH,
            Pass.Output.sums(4, Pass.Ends.BOTH),
            (tiles, in, out) -> addPowers(tiles.get(0), tiles.get(1), in, out))) {
      return sums.columns(0, 2)
          .combine(
              sums.columns(2, 2),
              (squares, fourths) ->
                  (Math.sqrt(squares) + LUMPS * Math.sqrt(Math.sqrt(fourths))) / SCALE)
          .persist();
    }
  }

  /** A change counts by the geometric mean of its ends' resistances, as in {@link Importance}. */
  private static void addPowers(Tile thinned, Tile whole, TileRows degrees, TileRows out) {
    double[] weights = whole.weightsIn(thinned);
    for (int arc = 0; arc < weights.length; arc++) {
      int u = whole.src()[arc];
      int v = whole.dst()[arc];
      double a = 1 / degrees.ofSource(u, 0);
      double b = 1 / degrees.ofTarget(v, 0);
      double c = Math.max(0, whole.resistance()[arc] - a - b);
      double change = weights[arc] - whole.weight()[arc];
      double square = (change * (a + c)) * (change * (b + c));
      out.rows()[out.row(u)] += square;
      out.columns()[out.column(v) + 1] += square;
      out.rows()[out.row(u) + 2] += square * square;
      out.columns()[out.column(v) + 3] += square * square;
    }
  }
}
