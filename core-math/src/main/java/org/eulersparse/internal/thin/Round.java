package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Tile;

/**
 * Runs a rule on all blocks in parallel. Each block leaves about a forest, so what is left is
 * regrouped into fewer blocks and run again, until one block holds it or no larger block would fit
 * a task.
 */
public final class Round {
  /** Leftovers may fill a task this many times beyond the usual size. */
  private static final int STRETCH = 2;

  /** Leftovers this few fit one task, however small the blocks. */
  private static final int ALWAYS_FITS = 1 << 20;

  private Round() {}

  private record Outcome(Tile finished, Tile left) implements Serializable {}

  /** The kept arcs after the round, which removes about {@code quota} arcs at most. */
  public static Arcs run(Job job, Arcs arcs, BlockRule rule, long quota, long seed) {
    int blockArcs = job.tuning().blockArcs();
    try (Scope scope = new Scope()) {
      List<Arcs> parts = new ArrayList<>();
      Arcs open = arcs;
      long removed = 0;
      long count = arcs.count();
      for (int sweep = 0; ; sweep++) {
        job.report("thin", "filter");
        long[] quotas = share(open, rule, quota - removed);
        job.report(
            "thin",
            "decompose and toggle " + quotas.length + (quotas.length == 1 ? " block" : " blocks"));
        Shards<Outcome> outcomes =
            scope.own(sweep(open, rule, job.shape(), quotas, Hashing.mix(seed, sweep)));
        List<int[]> sizes =
            outcomes.collect(
                (i, outcome) -> new int[] {outcome.finished().size(), outcome.left().size()});
        long left = sizes.stream().mapToLong(size -> size[1]).sum();
        removed += count - left - sizes.stream().mapToLong(size -> size[0]).sum();
        count = left;
        job.report("thin", "partition");
        Grid fewer = coarser(open.grid(), left, blockArcs);
        if (removed >= quota || left == 0 || fewer.side() == open.grid().side()) {
          Arcs all =
              open.with(outcomes.map((i, outcome) -> outcome.finished().merge(outcome.left())));
          Arcs joined = all.regroup(arcs.grid().fitting(arcs.count() - removed, blockArcs));
          return parts.stream().reduce(joined, Arcs::plus).keep();
        }
        parts.add(open.with(outcomes.map((i, outcome) -> outcome.finished())));
        open =
            scope.own(
                open.with(outcomes.map((i, outcome) -> outcome.left())).regroup(fewer).keep());
      }
    }
  }

  private static Shards<Outcome> sweep(
      Arcs arcs, BlockRule rule, Block.Shape shape, long[] quotas, long seed) {
    Grid grid = arcs.grid();
    Task.Transform<Tile, Outcome> work =
        (i, tile) -> {
          Tile admitted = tile.filter(arc -> rule.admits(tile, arc));
          Tile passed =
              admitted.size() == tile.size()
                  ? tile.select(new int[0])
                  : tile.filter(arc -> !rule.admits(tile, arc));
          Block block =
              new Block(
                  admitted,
                  grid.window(i),
                  shape,
                  quotas[i],
                  grid.side() == 1,
                  Hashing.mix(seed, i));
          rule.run(block);
          return new Outcome(passed.merge(block.remaining(true)), block.remaining(false));
        };
    return arcs.tiles().map(work).keep();
  }

  /** Splits a quota among the tiles by the removals that each can expect. */
  private static long[] share(Arcs arcs, BlockRule rule, long quota) {
    long[] quotas = new long[arcs.grid().tiles()];
    if (quotas.length == 1) {
      return new long[] {quota};
    }
    List<Double> expected = arcs.tiles().collect((i, tile) -> expectedRemovals(tile, rule));
    double total = expected.stream().reduce(0.0, Double::sum);
    double running = 0;
    long given = 0;
    for (int i = 0; i < quotas.length && total > 0; i++) {
      running += expected.get(i);
      quotas[i] = Math.round(quota * (running / total)) - given;
      given += quotas[i];
    }
    return quotas;
  }

  private static double expectedRemovals(Tile tile, BlockRule rule) {
    double sum = 0;
    for (int arc = 0; arc < tile.size(); arc++) {
      sum += rule.admits(tile, arc) ? rule.removalChance(tile, arc) : 0;
    }
    return sum;
  }

  /** The next grid for leftovers, or the same one if larger blocks would not fit. */
  private static Grid coarser(Grid grid, long left, int blockArcs) {
    int most = Math.max(STRETCH * blockArcs, ALWAYS_FITS);
    int least = Grid.sideFor(left, grid.layout().vertices() / STRETCH, most);
    return grid.withSide(
        Math.min(
            grid.side(),
            Math.max(least, Math.min(Grid.sideFor(left, 0, blockArcs), grid.side() - 1))));
  }
}
