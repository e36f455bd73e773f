package org.eulersparse.internal.connect;

import java.util.function.BiFunction;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;

/**
 * Makes the strong components of a sparsifier whole again.
 *
 * <p>Exact degrees do not see to that: the few light arcs into a region may all go. A sparsifier
 * that has split a component gets arcs back across its {@link EmptyCuts}, and as many others are
 * trimmed.
 */
public final class Repair implements Persisted {
  /** Trimming may empty other cuts, but each time it has far fewer arcs to remove. */
  private static final int MOST_TRIMS = 8;

  /** Trimming leaves room for the next repair: this share of the last one, or of the target. */
  private static final double SPARE_OF_SURPLUS = 0.25;

  private static final double SPARE_OF_TARGET = 0.005;

  /** After this many repairs in a row the pieces form long chains, and all get arcs at once. */
  private static final int SPARING_REPAIRS = 3;

  private final EmptyCuts cuts;
  private final Arcs whole;
  private final Rounds rounds;
  private final BiFunction<Arcs, Long, Arcs> trimming;

  /**
   * @param whole all arcs of the flow, with the columns that trimming needs
   * @param trimming gives persisted arcs, thinned to a size, and leaves its input open
   */
  public Repair(
      PreparedGraph graph, Arcs whole, Rounds rounds, BiFunction<Arcs, Long, Arcs> trimming) {
    this.cuts = new EmptyCuts(graph, rounds.tuning().blockArcs());
    this.whole = whole;
    this.rounds = rounds;
    this.trimming = trimming;
  }

  /** Takes charge of persisted arcs, and returns them repaired, in their own tiling. */
  public Arcs apply(Arcs arcs) {
    try (Arcs wanted = wanted(arcs)) {
      if (wanted.count() == 0) {
        return arcs;
      }
      try (arcs;
          Arcs mended = mend(arcs, wanted, arcs.count())) {
        return arcs.with(arcs.tilesLike(mended)).persist();
      }
    }
  }

  @Override
  public void close() {
    cuts.close();
  }

  /** The persisted arcs to bring back first; none if no component is split. */
  Arcs wanted(Arcs arcs) {
    rounds.log().report("components", "check the strong components");
    return cuts.arcsToRestore(arcs, false);
  }

  /** Persisted arcs with all components whole: at most {@code target}, if that can be reached. */
  Arcs mend(Arcs split, Arcs firstWanted, long target) {
    Restoration restoration =
        new Restoration(whole, rounds.shape(), rounds.tuning().leftoverArcs());
    Arcs arcs = split.persist();
    Arcs wanted = firstWanted.persist();
    Arcs pinned = firstWanted.persist();
    for (int trimsLeft = MOST_TRIMS; ; ) {
      for (int repairs = 1; wanted.count() > 0; repairs++) {
        rounds.log().report("components", "restore arcs between split strong components");
        pinned = Scope.replace(pinned, Subgraphs.overlay(whole, pinned, wanted).persist());
        arcs = Scope.replace(arcs, restoration.restore(arcs, wanted));
        wanted = Scope.replace(wanted, cuts.arcsToRestore(arcs, repairs >= SPARING_REPAIRS));
      }
      long before = arcs.count();
      if (before > target && trimsLeft > 0) {
        arcs = Scope.replace(arcs, trim(arcs, pinned, target));
        // Pins only grow, so a size that one trim missed stays out of reach.
        trimsLeft = arcs.count() > target ? 0 : trimsLeft - 1;
      }
      if (arcs.count() == before) {
        wanted.close();
        pinned.close();
        return arcs;
      }
      wanted = Scope.replace(wanted, wanted(arcs));
    }
  }

  /** Thins all but the pinned arcs, which are light and would be the first to go again. */
  private Arcs trim(Arcs arcs, Arcs pinned, long target) {
    long spare =
        (long) Math.min(SPARE_OF_SURPLUS * (arcs.count() - target), SPARE_OF_TARGET * target);
    try (Arcs free = Subgraphs.without(arcs, pinned).persist();
        Arcs thinned = trimming.apply(free, Math.max(0, target - spare - pinned.count()))) {
      return Subgraphs.overlay(whole, Subgraphs.within(arcs, pinned), thinned).persist();
    }
  }
}
