package org.eulersparse.internal.connect;

import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.pivot.CycleShape;

/**
 * Brings removed arcs back into a sparsifier, and keeps its degrees.
 *
 * <p>Each tile first searches its own {@link ResidualGraph}. For the arcs that are left, one task
 * searches their {@link Corridor}. Each further attempt allows longer cycles, and less weight.
 *
 * @param flow the persisted arcs that were thinned
 * @param taskArcs the most arcs that a corridor of several wanted arcs may have
 */
record Restoration(Arcs flow, CycleShape shape, int taskArcs) {
  /**
   * The least share of its flow that an arc gets back at first. A search takes the widest cycle
   * that it sees, and one in the arc's own tile spares many passes.
   */
  private static final double FIRST_SHARE = 0x1p-12;

  /** Each later attempt accepts this share of the weight that the one before it did. */
  private static final double SHARE = 0.25;

  /** By now a cycle may be as long as any, and need carry only a rounding error. */
  private static final int MOST_ATTEMPTS = 30;

  /** The persisted sparsifier with the wanted arcs, and those that their cycles needed. */
  Arcs restore(Arcs thinned, Arcs wanted) {
    Arcs arcs;
    try (Arcs kept = flow.with(flow.tilesLike(thinned)).persist()) {
      arcs = Subgraphs.overlay(flow, kept, changes(flow, kept, wanted, FIRST_SHARE)).persist();
    }
    for (int attempt = 1; attempt <= MOST_ATTEMPTS; ) {
      try (Scope scope = new Scope()) {
        Arcs missing = scope.own(Subgraphs.without(wanted, arcs).persist());
        if (missing.count() == 0) {
          return arcs;
        }
        Batch batch = batch(arcs, missing, (1 << attempt) + 1, scope);
        Arcs changes =
            scope.own(
                changes(
                        Subgraphs.within(flow, batch.corridor()).onGrid(1),
                        Subgraphs.within(arcs, batch.corridor()).onGrid(1),
                        batch.wanted().onGrid(1),
                        FIRST_SHARE * StrictMath.pow(SHARE, attempt - 1))
                    .persist());
        arcs = Scope.replace(arcs, Subgraphs.overlay(flow, arcs, changes).persist());
        attempt += batch.wanted().count() == missing.count() || changes.count() == 0 ? 1 : 0;
      }
    }
    arcs.close();
    throw new BadInputException(
        "Thinning split a strong component, and exact degrees allow no arc back across the gap."
            + " Keep more arcs, or try another --seed.");
  }

  /** Some wanted arcs with their corridor. */
  private record Batch(Arcs wanted, Arcs corridor) {}

  /** Halves the wanted arcs until their corridor fits a task. */
  private Batch batch(Arcs arcs, Arcs missing, int length, Scope scope) {
    Arcs weighed = scope.own(Subgraphs.weighedBy(flow, arcs).persist());
    Arcs wanted = missing;
    for (long draw = 0; ; ) {
      Arcs corridor = Corridor.of(weighed, wanted, shape, length);
      if (corridor.count() <= taskArcs || wanted.count() == 1) {
        return new Batch(wanted, scope.own(corridor));
      }
      corridor.close();
      Arcs all = wanted;
      while (wanted.count() == 0 || wanted.count() == all.count()) {
        wanted = scope.own(half(all, draw++).persist());
      }
    }
  }

  private static Arcs half(Arcs arcs, long seed) {
    return arcs.map((i, tile) -> tile.filter(arc -> Hashing.mix(seed, i, tile.key(arc)) < 0));
  }

  /** A view of the new weights that each tile finds among its own arcs. */
  private Arcs changes(Arcs flows, Arcs kept, Arcs wanted, double leastShare) {
    CycleShape cycles = shape;
    return flows.with(
        flows
            .tiles()
            .zip(flows.tilesLike(kept), (i, all, some) -> List.of(all, some))
            .zip(
                flows.tilesLike(wanted),
                (i, both, few) ->
                    ResidualGraph.restore(both.get(0), both.get(1), few, cycles, leastShare)));
  }
}
