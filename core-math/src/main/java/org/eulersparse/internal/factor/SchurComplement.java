package org.eulersparse.internal.factor;

import java.util.Arrays;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexSet;

/**
 * The graph that some vertices form once all others are eliminated: a walk on it is the original
 * walk, watched only there. It is exact or sampled, as its {@link Plan} says, and the caller closes
 * each of its persisted components.
 *
 * @param arcs among the vertices that stay, which are numbered from 0 in their order. Pairs repeat.
 * @param data their leaks and diagonal, in the columns of {@link Part}
 * @param parts the factors of what was eliminated
 */
record SchurComplement(Shards<Tile> arcs, Panel data, Shards<Part> parts, Quality quality) {
  /**
   * Eliminates the other vertices of each group in a task of its own.
   *
   * @param stays a persisted column of 0 and 1. No arc may join two groups at vertices that go:
   *     {@link Border} finds what else must stay.
   */
  static SchurComplement onto(Arcs arcs, Panel data, Panel stays, Plan plan) {
    Engine engine = arcs.vertexSet().arcEngine();
    Ranges own = arcs.vertexSet().ranges();
    Panel.Fill encode =
        (first, in, out) ->
            Arrays.setAll(out, row -> in[0][row] > 0 ? in[1][row] : -1 - (first + row));
    try (Scope scope = new Scope()) {
      Panel codes = scope.own(Panel.compute(1, encode, stays, stays.prefixSums()).persist());
      Shards<Tile> routed =
          Pass.rewrite(arcs, codes, (i, tile, rows) -> rows.renumber(tile))
              .tiles()
              .<Tile, Tile>exchange(
                  engine,
                  own.groups(),
                  (i, tile, shuffle) -> tile.scatter(homes(tile, i, own), own.groups(), shuffle),
                  (i, pieces) -> Tile.concat(pieces));
      Shards<Part.Eliminated> done =
          scope.own(
              codes
                  .groups()
                  .zip(data.groups(), (i, a, b) -> new double[][] {a, b})
                  .zip(
                      routed,
                      (i, rows, tile) -> Part.of(own.start(i), rows[0], rows[1], tile, plan.at(i)))
                  .persist());
      Quality quality = Quality.of(done.collect((i, one) -> one.part().factors().quality()));
      int kept = (int) stays.sum();
      Ranges even = Ranges.even(kept, 1 + kept / plan.taskArcs());
      Transfer transfer =
          scope.own(new Transfer(engine, done.map((i, one) -> one.part().next()), even));
      Shards<double[]> handed =
          transfer.restrict(
              done.map((i, one) -> new Transfer.Load(one.part().next(), one.data())), Part.COLUMNS);
      return new SchurComplement(
          done.map((i, one) -> one.arcs()).persist(),
          new Panel(new VertexSet(even, engine, engine, null), Part.COLUMNS, handed).persist(),
          done.map((i, one) -> one.part()).persist(),
          quality);
    }
  }

  /** The group of each arc's end that goes; an arc without one stays where it is. */
  private static int[] homes(Tile coded, int here, Ranges ranges) {
    int[] homes = new int[coded.size()];
    for (int arc = 0; arc < homes.length; arc++) {
      int code = Math.min(coded.src(arc), coded.dst(arc));
      homes[arc] = code >= 0 || ranges.contains(here, -1 - code) ? here : ranges.groupOf(-1 - code);
    }
    return homes;
  }
}
