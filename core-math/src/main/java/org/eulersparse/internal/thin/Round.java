package org.eulersparse.internal.thin;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.run.Tuning;

/**
 * Runs a rule on all blocks, sweep after sweep. Each block leaves about a forest, so what is left
 * is regrouped into fewer blocks until one holds it. While no coarser grid would fit a task, it is
 * regrouped by {@link Neighbourhoods}, for as long as that pays.
 */
public final class Round {
  /** A sweep by neighbourhoods that ends less than this share of its arcs is the last. */
  private static final double WORTHWHILE = 0.1;

  private Round() {}

  /** The kept arcs after the round, which removes about {@code quota} arcs at most. */
  public static Arcs run(Job job, Arcs arcs, BlockRule rule, long quota, long seed) {
    Tuning tuning = job.tuning();
    try (Scope scope = new Scope()) {
      List<Sweep> sweeps = new ArrayList<>();
      Blocks first = Blocks.of(arcs);
      Sweep sweep = scope.own(Sweep.run(job, first, rule, quota, Hashing.mix(seed, 0)));
      Grid grid = arcs.grid();
      long open = arcs.count();
      long removed = 0;
      while (true) {
        removed += open - sweep.finished() - sweep.left();
        job.report("thin", "partition");
        Grid fewer = coarser(grid, sweep.left(), tuning);
        boolean stuck = fewer.side() == grid.side();
        boolean hopeless =
            sweep.outcomes().count() == 1
                || (sweep.blocks().grid() == null && sweep.left() > (1 - WORTHWHILE) * open);
        if (removed >= quota || sweep.left() == 0 || (stuck && hopeless)) {
          break;
        }
        sweeps.add(sweep);
        open = sweep.left();
        grid = fewer;
        long next = Hashing.mix(seed, sweeps.size());
        try (Blocks blocks = regroup(sweep.leftOn(grid), stuck, tuning, next)) {
          sweep = scope.own(Sweep.run(job, blocks, rule, quota - removed, next));
        }
      }
      Grid target = arcs.grid().fitting(arcs.count() - removed, tuning.blockArcs());
      return sweeps.stream()
          .map(earlier -> earlier.finishedOn(target))
          .reduce(sweep.allOn(target), Arcs::plus)
          .keep();
    }
  }

  private static Blocks regroup(Arcs left, boolean byNeighbourhood, Tuning tuning, long seed) {
    if (!byNeighbourhood) {
      return Blocks.of(left.keep());
    }
    try (Arcs kept = left.keep()) {
      return Blocks.byNeighbourhood(kept, tuning.leftoverArcs(), seed);
    }
  }

  /** The next grid for leftovers, or the same one if larger blocks would not fit. */
  private static Grid coarser(Grid grid, long left, Tuning tuning) {
    int least = Grid.sideFor(left, grid.layout().vertices() / 2, tuning.leftoverArcs());
    int wanted = Math.min(Grid.sideFor(left, 0, tuning.blockArcs()), grid.side() - 1);
    return grid.withSide(Math.min(grid.side(), Math.max(least, wanted)));
  }
}
