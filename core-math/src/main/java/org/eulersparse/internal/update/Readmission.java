package org.eulersparse.internal.update;

import java.io.Serializable;
import org.eulersparse.internal.connect.Subgraphs;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Brings absent arcs back where a {@link DegreeRepair} finds a high voltage across them. Each such
 * arc belongs to its end of the higher potential, and each node draws one of its own by their
 * flows. Up to its cap, that arc stands for them all.
 */
final class Readmission {
  /** At this voltage, an arc that is there would gain all of its mobility. */
  private static final double HIGH_VOLTAGE = 1;

  private Readmission() {}

  /** The persisted arcs, with those that came back. */
  static Arcs of(Arcs flow, Arcs arcs, Panel potentials, boolean undirected, long seed) {
    Arcs stretched =
        Pass.rewrite(
            flow,
            potentials,
            (i, tile, rows) ->
                tile.filter(arc -> Lift.voltage(tile, arc, rows, undirected) > HIGH_VOLTAGE));
    try (Arcs wanted = Subgraphs.without(stretched, arcs).persist()) {
      if (wanted.count() == 0) {
        return arcs.persist();
      }
      try (Panel bids =
              fold(wanted, potentials, Reduction.MAX, (tile, arc) -> bid(tile, arc, seed));
          Panel totals = fold(wanted, potentials, Reduction.SUM, Tile::weight);
          Panel rows = Panel.beside(potentials, bids, totals).persist()) {
        Arcs back = Pass.rewrite(wanted, rows, (i, tile, own) -> winners(tile, own, seed));
        return Subgraphs.overlay(flow, arcs, back).persist();
      }
    }
  }

  private interface ArcValue extends Serializable {
    double of(Tile tile, int arc);
  }

  /** For each node, the sum or the largest of the values of the arcs that belong to it. */
  private static Panel fold(Arcs wanted, Panel potentials, Reduction reduction, ArcValue value) {
    Pass.Kernel<Tile> kernel =
        (tile, in, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            boolean atSource = belongsToSource(tile, arc, in);
            double[] own = atSource ? out.rows() : out.columns();
            int at = atSource ? out.row(tile.src(arc)) : out.column(tile.dst(arc)) + 1;
            double next = value.of(tile, arc);
            own[at] = reduction == Reduction.SUM ? own[at] + next : Math.max(own[at], next);
          }
        };
    return Pass.apply(wanted, potentials, new Pass.Output(2, Pass.Ends.BOTH, reduction), kernel);
  }

  /** The highest of these bids is an arc's by its share of the weights. */
  private static double bid(Tile tile, int arc, long seed) {
    return tile.weight(arc) / -StrictMath.log(Hashing.unit(Hashing.mix(seed, tile.key(arc))));
  }

  /** The rows are the potentials, the highest bids and the total weights, in two columns each. */
  private static Tile winners(Tile tile, TileRows rows, long seed) {
    return tile.reweighted(
        arc -> {
          boolean atSource = belongsToSource(tile, arc, rows);
          double[] own = atSource ? rows.rows() : rows.columns();
          int at = atSource ? rows.row(tile.src(arc)) : rows.column(tile.dst(arc)) + 1;
          double standsFor = Math.min(1 / tile.importance(arc), own[at + 4]);
          return bid(tile, arc, seed) == own[at + 2] ? Math.max(tile.weight(arc), standsFor) : 0;
        });
  }

  private static boolean belongsToSource(Tile tile, int arc, TileRows potentials) {
    return Math.abs(potentials.ofSource(tile.src(arc), 0))
        >= Math.abs(potentials.ofTarget(tile.dst(arc), 1));
  }
}
