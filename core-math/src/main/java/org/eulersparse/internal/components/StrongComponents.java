package org.eulersparse.internal.components;

import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Labels strong components.
 *
 * <p>Each vertex has a scrambled number. It learns the least number that reaches it, and the least
 * that it reaches. Where the two agree, that is its label; an arc whose ends disagree on either
 * lies in no component. The arcs still in doubt go round again, until one task can finish them.
 */
public final class StrongComponents {
  private static final int MOST_PASSES = 2000;

  private StrongComponents() {}

  /** A persisted column that is equal exactly within each strong component. */
  public static Panel of(Arcs arcs, int blockArcs) {
    Panel own = Panel.of(arcs.vertexSet(), 1, (vertex, column) -> number(vertex));
    Panel labels = own.persist();
    Arcs open = arcs.persist();
    while (open.count() > blockArcs) {
      try (Panel reach = closure(open, Panel.beside(own, own))) {
        Panel agreed =
            reach
                .column(0)
                .combine(
                    reach.column(1), (from, to) -> from == to ? from : Double.POSITIVE_INFINITY);
        labels = Scope.replace(labels, labels.combine(agreed, Math::min).persist());
        open =
            Scope.replace(
                open,
                Pass.rewrite(
                        open,
                        reach,
                        (i, tile, seen) -> tile.filter(arc -> inDoubt(tile, arc, seen)))
                    .persist());
      }
    }
    try (Arcs rest = open;
        Panel settled = labels;
        Arcs together = rest.onGrid(1).persist();
        Panel last =
            Pass.emit(
                together,
                new Pass.Output(1, Pass.Ends.SOURCES, Reduction.MIN),
                (tile, out) -> Tarjan.label(tile, out.rows()))) {
      return settled.combine(last, Math::min).persist();
    }
  }

  /** A one-to-one scramble, so that no order of the vertices is a bad one. */
  static int number(int vertex) {
    int bits = vertex * 0x9E3779B1;
    return (bits ^ (bits >>> 15)) * 0x85EBCA6B;
  }

  private static boolean inDoubt(Tile tile, int arc, TileRows reach) {
    double from = reach.ofSource(tile.src()[arc], 0);
    double to = reach.ofSource(tile.src()[arc], 1);
    return from != to
        && from == reach.ofTarget(tile.dst()[arc], 0)
        && to == reach.ofTarget(tile.dst()[arc], 1);
  }

  /** Spreads the least of column 0 along the arcs, and the least of column 1 against them. */
  private static Panel closure(Arcs arcs, Panel start) {
    Panel reach = start.persist();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      try (Panel heard =
          Pass.apply(
              arcs,
              reach,
              new Pass.Output(2, Pass.Ends.BOTH, Reduction.MIN),
              StrongComponents::tell)) {
        if (reach.combine(heard, (known, told) -> told < known ? 1 : 0).max() == 0) {
          return reach;
        }
        reach = Scope.replace(reach, reach.combine(heard, Math::min).persist());
      }
    }
    throw new BadInputException(
        "--balance stationary failed: the paths of this graph are too long to find its strong components. Use --balance pagerank, which works for every graph.");
  }

  private static void tell(Tile tile, TileRows in, TileRows out) {
    for (int arc = 0; arc < tile.size(); arc++) {
      int along = out.column(tile.dst()[arc]);
      int against = out.row(tile.src()[arc]) + 1;
      out.columns()[along] = Math.min(out.columns()[along], in.ofSource(tile.src()[arc], 0));
      out.rows()[against] = Math.min(out.rows()[against], in.ofTarget(tile.dst()[arc], 1));
    }
  }
}
