package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Runs one round of a rule over all arcs.
 *
 * <p>A filter stage emits the candidates, and a {@link BlockPlan} shuffles them to blocks. The rule
 * runs on each block in parallel. Each leaves about a forest, so what is left is dealt out again to
 * fewer blocks, until one holds it or they would not fit their tasks. Last, the new weights go back
 * to the tiles. Arcs that the filter stops never move.
 */
public record Rounds(CycleShape shape, Tuning tuning, Recipe recipe, RoundLog log) {
  /** From this many candidates on, they go to at least {@link #PARALLEL_BLOCKS} blocks. */
  private static final long PARALLEL_CANDIDATES = 150_000;

  private static final int PARALLEL_BLOCKS = 4;

  /** Pivots keep weight classes apart only if a block holds this many candidates a vertex. */
  private static final int DENSE_CLASS = 32;

  /** A stage by neighbourhoods that settles less than this share of its candidates is the last. */
  private static final double WORTHWHILE = 0.1;

  /** What a task tells the driver. */
  private record TaskReport(long removed, List<Tally> left) implements Serializable {}

  /** {@link #run} as a round of the log, which gives it its seed and checkpoints it. */
  public Arcs logged(Arcs arcs, BlockRule rule, long quota) {
    return log.round(seed -> run(arcs, rule, quota, seed));
  }

  /** The persisted arcs after the round, which removes about {@code quota} arcs at most. */
  public Arcs run(Arcs arcs, BlockRule rule, long quota, long seed) {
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
    List<Tally> tallies =
        open.collect((i, own) -> Tally.of(own, rule, partitioner)).stream()
            .flatMap(List::stream)
            .toList();
    if (tallies.isEmpty()) {
      return arcs.persist();
    }
    try (Scope scope = new Scope()) {
      List<Shards<BlockResult>> stages = new ArrayList<>();
      BlockPlan plan = firstPlan(tallies, partitioner, rule);
      Dealt dealt = deal(plan, arcs, open.named("filter, and partition by " + plan.key()));
      long removed = 0;
      while (dealt != null) {
        BlockStage stage =
            new BlockStage(
                shape,
                BlockStage.share(quota - removed, dealt.removals()),
                Hashing.mix(seed, stages.size()));
        Shards<BlockResult> results = scope.own(rule.run(dealt.blocks(), stage, log));
        stages.add(results);
        List<TaskReport> reports =
            results.collect(
                (i, own) -> new TaskReport(own.removed(), Tally.of(own.left(), rule, partitioner)));
        removed += reports.stream().mapToLong(TaskReport::removed).sum();
        long before = Tally.count(tallies);
        tallies = reports.stream().flatMap(report -> report.left().stream()).toList();
        open = results.map((i, own) -> own.left()).named("partition what is left");
        dealt =
            removed >= quota || tallies.isEmpty()
                ? null
                : dealAgain(dealt, open, tallies, before, arcs, rule, stage.seed(), scope);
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

  private static Dealt deal(BlockPlan plan, Arcs arcs, Shards<Candidates> candidates) {
    return new Dealt(plan.shuffle(arcs.vertexSet().arcEngine(), candidates), plan.removals(), plan);
  }

  private BlockPlan firstPlan(List<Tally> tallies, ArcPartitioner partitioner, BlockRule rule) {
    long count = Tally.count(tallies);
    long limit =
        Math.min(
            tuning.blockArcs(), count < PARALLEL_CANDIDATES ? count : count / PARALLEL_BLOCKS + 1);
    boolean dense = limit >= (long) DENSE_CLASS * partitioner.ranges().vertices();
    return BlockPlan.of(tallies, partitioner, limit, dense || !rule.mixesClasses());
  }

  /** The blocks for what a stage left, or null if no others would show more cycles. */
  private @Nullable Dealt dealAgain(
      Dealt last,
      Shards<Candidates> left,
      List<Tally> tallies,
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
      BlockPlan plan = BlockPlan.of(tallies, arcs.partitioner(), limit, !rule.mixesClasses());
      if (plan.tasks() < tasks) {
        return deal(plan, arcs, left);
      }
    }
    if (arcs.partitioner() instanceof Parts
        || (last.plan() == null && Tally.count(tallies) > (1 - WORTHWHILE) * before)) {
      return null;
    }
    Shards<Candidates> blocks =
        scope.own(
            Neighbourhoods.of(
                arcs.vertexSet(), left, Tally.count(tallies), tuning.leftoverArcs(), seed));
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
  private Arcs merge(Arcs arcs, BlockRule rule, List<Shards<BlockResult>> stages, long expected) {
    ArcPartitioner partitioner = arcs.partitioner();
    Shards<List<Tile>> all = arcs.tiles().map((i, tile) -> List.of(tile));
    for (Shards<BlockResult> stage : stages) {
      boolean last = stage == stages.get(stages.size() - 1);
      Shards<List<Tile>> returned =
          stage.<Tile, List<Tile>>exchange(
              arcs.vertexSet().arcEngine(),
              partitioner.tiles(),
              (i, result, shuffle) -> {
                partitioner.route(result.finished(), shuffle);
                if (last) {
                  partitioner.route(result.left().pieces(), shuffle);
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
