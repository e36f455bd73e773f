package org.eulersparse.internal.guided;

import java.util.function.UnaryOperator;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;

/** Knows which vertices can take no more variance, so that pivots and gradient steps spare them. */
interface Guide extends Persisted {
  /** The two guides. */
  enum Kind {
    PRESSURE,
    BUDGETS;

    /** A guide toward {@code target} arcs. */
    Guide create(PreparedGraph graph, Rounds rounds, long target, Sensitivity sensitivity) {
      return switch (this) {
        case PRESSURE -> new Pressure(graph, rounds);
        case BUDGETS ->
            new Budgets(
                rounds,
                graph.arcs(),
                () -> sensitivity.arcs(rounds.log()),
                target,
                graph.graph().undirected());
      };
    }

    /** Whether the guide starts from what a warm-up on the unsteered result found. */
    boolean needsWarmUp() {
      return this == PRESSURE;
    }

    /**
     * Whether it shares out the error over all regions of the whole graph. It cannot then go on
     * from a larger sparsifier, and directions are normalised by the {@link RegionalError}.
     */
    boolean regional() {
      return this == BUDGETS;
    }
  }

  /** A persisted copy of the arcs that steering starts from, in the form that the guide needs. */
  default Arcs start(Arcs from) {
    return from.persist();
  }

  /** All arcs of the graph in that form. They stay the guide's. */
  Arcs whole();

  /** Pivots down to about a size, and at the final size to at most that. Closes the old arcs. */
  Arcs pivot(Arcs arcs, long size);

  /** A view of the arcs with their importances. */
  Arcs weigh(Arcs arcs);

  /** Takes note of where the arcs were just seen to err. */
  default void observe(ErrorSubspace.Directions directions) {}

  /** Brings the steered arcs back from the form of {@link #start}, and takes charge of them. */
  default Arcs finish(Arcs arcs) {
    return arcs;
  }

  /** A view of the guide's state, a few columns for each vertex. */
  Panel memory();

  /** Goes on from a panel that ends with a {@link #memory}. Returns a view of the other columns. */
  Panel restore(Panel memory);

  /** Thins the arcs while they have their importances, and closes the old arcs. */
  default Arcs withImportances(Arcs arcs, UnaryOperator<Arcs> thin) {
    try (arcs;
        Arcs weighed = weigh(arcs).persist();
        Arcs thinned = thin.apply(weighed)) {
      return thinned.map((i, tile) -> tile.withoutImportance()).persist();
    }
  }
}
