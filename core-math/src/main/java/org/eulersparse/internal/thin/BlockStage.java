package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;

/**
 * One run of a rule on each of some blocks, in parallel.
 *
 * @param finished the number of arcs that remain and take no further part in the round
 * @param left the number of arcs that remain and are not finished
 */
record BlockStage(Blocks blocks, Shards<BlockStage.Outcome> outcomes, long finished, long left)
    implements Persisted {
  record Outcome(Tile finished, Tile left) implements Serializable {}

  /** Removes about {@code quota} arcs at most. */
  static BlockStage run(Rounds rounds, Blocks blocks, BlockRule rule, long quota, long seed) {
    rounds.log().report("thin", "filter");
    long[] quotas = share(blocks.tiles(), rule, quota);
    rounds
        .log()
        .report(
            "thin",
            "decompose and toggle " + quotas.length + (quotas.length == 1 ? " block" : " blocks"));
    Task.Transform<Tile, CycleGraph> networks = blocks.networks(rounds.shape(), seed);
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
                  networks.apply(i, admitted),
                  quotas[i],
                  quotas.length == 1,
                  Hashing.mix(seed, i));
          rule.run(block);
          return new Outcome(passed.merge(block.remaining(true)), block.remaining(false));
        };
    Shards<Outcome> outcomes = blocks.tiles().map(work).persist();
    List<int[]> sizes =
        outcomes.collect(
            (i, outcome) -> new int[] {outcome.finished().size(), outcome.left().size()});
    return new BlockStage(
        blocks,
        outcomes,
        sizes.stream().mapToLong(size -> size[0]).sum(),
        sizes.stream().mapToLong(size -> size[1]).sum());
  }

  /** A view of the finished arcs. */
  Arcs finishedOn(Grid grid) {
    return blocks.collect(outcomes.map((i, outcome) -> outcome.finished()), grid);
  }

  /** A view of the arcs that are not finished. */
  Arcs leftOn(Grid grid) {
    return blocks.collect(outcomes.map((i, outcome) -> outcome.left()), grid);
  }

  /** A view of both. */
  Arcs allOn(Grid grid) {
    return blocks.collect(
        outcomes.map((i, outcome) -> outcome.finished().merge(outcome.left())), grid);
  }

  @Override
  public void close() {
    outcomes.close();
  }

  /** Splits a quota among the blocks by the removals that each can expect. */
  private static long[] share(Shards<Tile> blocks, BlockRule rule, long quota) {
    long[] quotas = new long[blocks.count()];
    if (quotas.length == 1) {
      return new long[] {quota};
    }
    List<Double> expected = blocks.collect((i, tile) -> expectedRemovals(tile, rule));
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
}
