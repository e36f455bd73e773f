package org.eulersparse.internal.reduce;

import org.eulersparse.internal.components.Reach;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.walk.MarkovChain;

/** Where a walk gets to: by paths alone, and weighted by values at the ends of its steps. */
final class Arrivals {
  /** The fate of a vertex that no walk from a terminal visits. */
  static final double UNSEEN = 0;

  /** Of one that lies on a path from a terminal to a terminal. */
  static final double RETURNS = 1;

  /** Of one that a walk from a terminal can visit, but from which no path leads back. */
  static final double LOST = -1;

  private Arrivals() {}

  /** A persisted column with the fate of each vertex. */
  static Panel fates(Arcs arcs, Terminals terminals, int taskArcs) {
    Panel seeds = seeds(terminals.marks(arcs.vertexSet()));
    try (Arcs near = Reach.gathered(arcs, taskArcs);
        Panel visited = Reach.leastBehind(near, seeds);
        Panel returning = Reach.leastAhead(near, seeds)) {
      return visited
          .combine(returning, (from, to) -> from != 0 ? UNSEEN : to == 0 ? RETURNS : LOST)
          .persist();
    }
  }

  /** For each terminal, a positive number if the walk from it may never come to a terminal. */
  static double[] mayBeLost(Arcs arcs, Terminals terminals, int taskArcs) {
    try (Scope scope = new Scope()) {
      Panel fates = scope.own(fates(arcs, terminals, taskArcs));
      if (fates.map(fate -> fate == LOST ? 1 : 0).max() == 0) {
        return new double[terminals.count()];
      }
      Panel others = terminals.marks(arcs.vertexSet()).map(mark -> 1 - mark);
      Arcs stopped = scope.own(Reach.gathered(scope.own(from(arcs, others).persist()), taskArcs));
      Panel unsure =
          scope.own(Reach.leastAhead(stopped, seeds(fates.map(fate -> fate == LOST ? 1 : 0))));
      return terminals.read(scope.own(sums(arcs, unsure.map(label -> label == 0 ? 1 : 0))));
    }
  }

  /** A view of the arcs whose source is positive in a column. */
  static Arcs from(Arcs arcs, Panel column) {
    return Pass.rewrite(
        arcs,
        column,
        Pass.Ends.SOURCES,
        (i, tile, rows) -> tile.filter(arc -> rows.ofSource(tile.src(arc), 0) > 0));
  }

  /** A view of the arcs, each times its target's entry of a column. */
  static Arcs weighted(Arcs arcs, Panel column) {
    return Pass.rewrite(
        arcs,
        column,
        (i, tile, rows) ->
            tile.reweighted(arc -> tile.weight(arc) * rows.ofTarget(tile.dst(arc), 0)));
  }

  /** The persisted product of the weights with a panel. */
  static Panel sums(Arcs arcs, Panel values) {
    int width = values.width();
    return Pass.apply(
        arcs,
        values,
        Pass.Output.sums(width, Pass.Ends.SOURCES),
        (tile, in, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            for (int c = 0; c < width; c++) {
              out.rows()[out.row(tile.src(arc)) + c] +=
                  tile.weight(arc) * in.ofTarget(tile.dst(arc), c);
            }
          }
        });
  }

  /**
   * The persisted chance of each label below {@code width}, as in {@link MarkovChain#absorption}.
   */
  static Panel chances(MarkovChain chain, Panel labels, int width) {
    Ranges ranges = labels.vertexSet().ranges();
    Task.Transform<Tile, double[]> dense =
        (group, entries) -> {
          double[] rows = new double[Math.multiplyExact(ranges.size(group), width)];
          for (int i = 0; i < entries.size(); i++) {
            rows[(entries.src(i) - ranges.start(group)) * width + entries.dst(i)] =
                entries.weight(i);
          }
          return rows;
        };
    try (Shards<Tile> table = chain.absorption(labels)) {
      return new Panel(labels.vertexSet(), width, table.map(dense)).persist();
    }
  }

  /**
   * For each terminal, the time until the walk from it is next at a terminal, times its out-weight.
   */
  static double[] periods(MarkovChain chain, Arcs arcs, Terminals terminals, boolean rates) {
    try (Panel times = chain.hitting(terminals.marks(arcs.vertexSet()));
        Panel both = sums(terminals.leaving(arcs), Panel.beside(times, times.map(time -> 1)))) {
      return terminals.read(
          both.column(0).combine(both.column(1), (away, out) -> away + (rates ? 1 : out)));
    }
  }

  private static Panel seeds(Panel marks) {
    return marks.map(mark -> mark > 0 ? 0 : Reach.NONE);
  }
}
