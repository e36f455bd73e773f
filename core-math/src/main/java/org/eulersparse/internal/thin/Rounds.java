package org.eulersparse.internal.thin;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Tuning;

/**
 * Runs a rule on all blocks, stage after stage. Each block leaves about a forest, so what is left
 * is regrouped into fewer blocks until one holds it. While no coarser grid would fit a task, it is
 * regrouped by {@link Neighbourhoods}, for as long as that pays.
 */
public record Rounds(CycleShape shape, Tuning tuning, RoundLog log) {
  /** A stage by neighbourhoods that ends less than this share of its arcs is the last. */
  private static final double WORTHWHILE = 0.1;

  /** The persisted arcs after the round, which removes about {@code quota} arcs at most. */
  public Arcs run(Arcs arcs, BlockRule rule, long quota, long seed) {

    try (Scope scope = new Scope()) {
      List<BlockStage> stages = new ArrayList<>();
      Blocks first = Blocks.of(arcs);
      BlockStage stage = scope.own(BlockStage.run(this, first, rule, quota, Hashing.mix(seed, 0)));
      Grid grid = arcs.grid();
      long open = arcs.count();
      long removed = 0;
      while (true) {
        removed += open - stage.finished() - stage.left();
        log.report("thin", "partition");
        Grid fewer = coarser(grid, stage.left(), tuning);
        boolean stuck = fewer.side() == grid.side();
        boolean hopeless =
            stage.outcomes().count() == 1
                || (stage.blocks().grid() == null && stage.left() > (1 - WORTHWHILE) * open);
        if (removed >= quota || stage.left() == 0 || (stuck && hopeless)) {
          break;
        }
        stages.add(stage);
        open = stage.left();
        grid = fewer;
        long next = Hashing.mix(seed, stages.size());
        try (Blocks blocks = regroup(stage.leftOn(grid), stuck, tuning, next)) {
          stage = scope.own(BlockStage.run(this, blocks, rule, quota - removed, next));
        }
      }
      Grid target = arcs.grid().fitting(arcs.count() - removed, tuning.blockArcs());
      return stages.stream()
          .map(earlier -> earlier.finishedOn(target))
          .reduce(stage.allOn(target), Arcs::plus)
          .persist();
    }
  }

  private static Blocks regroup(Arcs left, boolean byNeighbourhood, Tuning tuning, long seed) {
    if (!byNeighbourhood) {
      return Blocks.of(left.persist());
    }
    try (Arcs kept = left.persist()) {
      return Blocks.byNeighbourhood(kept, tuning.leftoverArcs(), seed);
    }
  }

  /** The next grid for leftovers, or the same one if larger blocks would not fit. */
  private static Grid coarser(Grid grid, long left, Tuning tuning) {
    int least = Grid.sideFor(left, grid.ranges().vertices() / 2, tuning.leftoverArcs());
    int wanted = Math.min(Grid.sideFor(left, 0, tuning.blockArcs()), grid.side() - 1);
    return grid.withSide(Math.min(grid.side(), Math.max(least, wanted)));
  }
}
