package org.eulersparse.internal.factor;

import java.util.Arrays;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Chooses the vertices that stay, so that no arc joins the other vertices of two parts. Of the two
 * ends of a cut arc, the one with fewer cut arcs is the first to be let go.
 */
final class Border {
  private static final int SWEEPS = 5;
  private static final double GOES = -1;
  private static final double STAYS = Double.POSITIVE_INFINITY;

  private Border() {}

  /** A persisted column: 1 at the vertices that stay, and else 0. Hubs always stay. */
  static Panel of(Arcs arcs, Parts parts, long seed) {
    try (Scope scope = new Scope()) {
      Panel part =
          scope.own(
              Panel.of(arcs.vertexSet(), 1, (vertex, column) -> parts.ranges().groupOf(vertex))
                  .persist());
      Arcs cut =
          scope.own(
              Pass.rewrite(
                      arcs,
                      part,
                      (i, tile, homes) ->
                          tile.filter(
                              arc ->
                                  homes.ofSource(tile.src(arc), 0)
                                      != homes.ofTarget(tile.dst(arc), 0)))
                  .persist());
      Panel.Fill rank =
          (first, in, out) ->
              Arrays.setAll(
                  out,
                  row ->
                      Arrays.binarySearch(parts.hubs(), first + row) >= 0
                          ? STAYS
                          : in[0][2 * row]
                              + in[0][2 * row + 1]
                              + Hashing.unit(Hashing.mix(seed, first + row)));
      Panel state = Panel.compute(1, rank, scope.own(Degrees.counts(cut))).persist();
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        try (Panel least =
            Pass.apply(
                cut, state, new Pass.Output(1, Pass.Ends.BOTH, Reduction.MIN), Border::tell)) {
          state = Scope.replace(state, state.combine(least, Border::decide).persist());
        }
      }
      return scope.own(state).map(own -> own == GOES ? 0 : 1).persist();
    }
  }

  /** The next state of a vertex: one of the two marks, or its rank while it is undecided. */
  private static double decide(double own, double leastNeighbour) {
    if (leastNeighbour == GOES) {
      return STAYS;
    }
    return own < leastNeighbour ? GOES : own;
  }

  private static void tell(Tile tile, TileRows in, TileRows out) {
    for (int arc = 0; arc < tile.size(); arc++) {
      int source = out.row(tile.src(arc));
      int target = out.column(tile.dst(arc));
      out.rows()[source] = Math.min(out.rows()[source], in.ofTarget(tile.dst(arc), 0));
      out.columns()[target] = Math.min(out.columns()[target], in.ofSource(tile.src(arc), 0));
    }
  }
}
