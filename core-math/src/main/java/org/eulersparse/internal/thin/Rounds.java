package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Runs one round of a rule over all arcs.
 *
 * <p>A filter stage emits the candidates, and shuffles them by weight class and block. The rule
 * runs on each block in parallel. Each leaves about a forest, so what is left is dealt out again to
 * fewer blocks, until one holds it or they would not fit their tasks. Last, the new weights go back
 * to the tiles. Arcs that the filter stops never move.
 */
public record Rounds(CycleShape shape, Tuning tuning, RoundLog log) {
  /** From this many candidates on, they go to at least {@link #PARALLEL_BLOCKS} blocks. */
  private static final long PARALLEL_CANDIDATES = 150_000;

  private static final int PARALLEL_BLOCKS = 4;

  /** A block of its own pays for a weight class with this many candidates for each vertex. */
  private static final int DENSE_CLASS = 32;

  /** A stage by neighbourhoods that ends less than this share of its candidates is the last. */
  private static final double WORTHWHILE = 0.1;

  /** What a task tells the driver. */
  private record Summary(long removed, List<Load> left) implements Serializable {}

  /** The persisted arcs after the round, which removes about {@code quota} arcs at most. */
  public Arcs run(Arcs arcs, BlockRule rule, long quota, long seed) {
    Engine engine = arcs.vertexSet().arcEngine();
    ArcPartitioner partitioner = arcs.partitioner();
    Shards<Candidates> open =
        arcs.tiling()
            .withNumbering(
                arcs.tiles(),
                (i, tile, numbering) -> {
                  Candidates local = rule.filter(tile);
                  return local.withPieces(numbering.toGlobal(local.pieces()));
                });
    log.report("thin", "count candidates");
    List<Load> loads =
        open.collect((i, own) -> Load.of(own, rule, partitioner)).stream()
            .flatMap(List::stream)
            .toList();
    if (loads.isEmpty()) {
      return arcs.persist();
    }
    try (Scope scope = new Scope()) {
      List<Shards<Outcome>> stages = new ArrayList<>();
      BlockPlan plan = firstPlan(loads, partitioner, rule);
      Dealt dealt =
          new Dealt(
              plan.shuffle(engine, open.named("filter, and partition by weight class and block")),
              plan.removals(),
              plan);
      long removed = 0;
      while (dealt != null) {
        BlockStage stage =
            new BlockStage(
                shape,
                BlockStage.share(quota - removed, dealt.removals()),
                Hashing.mix(seed, stages.size()));
        Shards<Outcome> outcomes = scope.own(rule.run(dealt.blocks(), stage, log));
        stages.add(outcomes);
        List<Summary> summaries =
            outcomes.collect(
                (i, own) -> new Summary(own.removed(), Load.of(own.left(), rule, partitioner)));
        removed += summaries.stream().mapToLong(Summary::removed).sum();
        long before = Load.count(loads);
        loads = summaries.stream().flatMap(summary -> summary.left().stream()).toList();
        open = outcomes.map((i, own) -> own.left()).named("partition what is left");
        dealt =
            removed >= quota || loads.isEmpty()
                ? null
                : dealAgain(dealt, open, loads, before, arcs, rule, stage.seed(), scope);
      }
      log.report("thin", "merge the new weights");
      return merge(arcs, rule, stages, arcs.count() - removed);
    }
  }

  /**
   * The candidates of a stage, in their blocks.
   *
   * @param plan null if the blocks are {@link Neighbourhoods}
   */
  private record Dealt(Shards<Candidates> blocks, double[] removals, @Nullable BlockPlan plan) {}

  private BlockPlan firstPlan(List<Load> loads, ArcPartitioner partitioner, BlockRule rule) {
    long count = Load.count(loads);
    long limit =
        Math.min(
            tuning.blockArcs(), count < PARALLEL_CANDIDATES ? count : count / PARALLEL_BLOCKS + 1);
    boolean dense = limit >= (long) DENSE_CLASS * partitioner.ranges().vertices();
    return BlockPlan.of(loads, partitioner, limit, dense || !rule.mixesClasses());
  }

  /** The blocks for what a stage left, or null if no others would show more cycles. */
  private @Nullable Dealt dealAgain(
      Dealt last,
      Shards<Candidates> left,
      List<Load> loads,
      long before,
      Arcs arcs,
      BlockRule rule,
      long seed,
      Scope scope) {
    int tasks = last.removals().length;
    if (tasks == 1 || (!rule.mixesClasses() && last.plan() != null && !last.plan().cutsAClass())) {
      return null;
    }
    for (int limit : new int[] {tuning.blockArcs(), tuning.leftoverArcs()}) {
      BlockPlan plan = BlockPlan.of(loads, arcs.partitioner(), limit, !rule.mixesClasses());
      if (plan.tasks() < tasks) {
        return new Dealt(plan.shuffle(arcs.vertexSet().arcEngine(), left), plan.removals(), plan);
      }
    }
    if (arcs.partitioner() instanceof Parts
        || (last.plan() == null && Load.count(loads) > (1 - WORTHWHILE) * before)) {
      return null;
    }
    Shards<Candidates> blocks =
        scope.own(
            Neighbourhoods.of(
                arcs.vertexSet(), left, Load.count(loads), tuning.leftoverArcs(), seed));
    return new Dealt(
        blocks,
        blocks
            .collect(
                (i, own) ->
                    IntStream.range(0, own.size())
                        .mapToDouble(piece -> rule.removalChance(own, piece))
                        .sum())
            .stream()
            .mapToDouble(value -> value)
            .toArray(),
        null);
  }

  /**
   * The arcs with the weights that the stages gave their pieces, on a grid that suits their number.
   */
  private Arcs merge(Arcs arcs, BlockRule rule, List<Shards<Outcome>> stages, long expected) {
    ArcPartitioner partitioner = arcs.partitioner();
    Shards<List<Tile>> all = arcs.tiles().map((i, tile) -> List.of(tile));
    for (Shards<Outcome> stage : stages) {
      boolean last = stage == stages.get(stages.size() - 1);
      Shards<List<Tile>> returned =
          stage.<Tile, List<Tile>>exchange(
              arcs.vertexSet().arcEngine(),
              partitioner.tiles(),
              (i, outcome, shuffle) -> {
                partitioner.route(outcome.finished(), shuffle);
                if (last) {
                  partitioner.route(outcome.left().pieces(), shuffle);
                }
              },
              (i, pieces) -> pieces);
      all =
          all.zip(
              returned,
              (i, earlier, pieces) -> Stream.concat(earlier.stream(), pieces.stream()).toList());
    }
    Arcs merged =
        arcs.with(
            arcs.tiling()
                .withNumbering(
                    all,
                    (i, tiles, numbering) -> {
                      Tile tile = tiles.get(0);
                      return tile.withWeight(
                              rule.weights(
                                  tile, tiles.stream().skip(1).map(numbering::toLocal).toList()))
                          .withoutZeros();
                    }));
    int side = Grid.sideFor(expected, arcs.vertexSet().vertices(), tuning.blockArcs());
    return (partitioner instanceof Grid grid && side < grid.side() ? merged.onGrid(side) : merged)
        .persist();
  }
}
