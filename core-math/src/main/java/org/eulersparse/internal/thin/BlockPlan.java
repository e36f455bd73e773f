package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Tile;

/**
 * Deals candidates out to tasks, by weight class and then by block.
 *
 * <p>Consecutive weight classes form a <em>band</em> for as long as they fit one task. A band that
 * does not fit is cut into blocks: runs of consecutive {@link Parts}, or the tiles of a {@link
 * Grid}.
 *
 * @param firstClasses the lightest class of each band, rising
 * @param removals for each task, how many arcs it can expect to remove
 */
record BlockPlan(int[] firstClasses, List<BlockPlan.Band> bands, double[] removals)
    implements Serializable {
  /**
   * The blocks of a band, from task {@code first} on.
   *
   * @param cut the grid whose tiles they are, or the parts that they are runs of
   * @param blockOfTile the block of each tile of {@code cut}
   */
  record Band(int first, ArcPartitioner cut, int[] blockOfTile) implements Serializable {}

  /**
   * A plan whose tasks hold about {@code limit} candidates at most.
   *
   * @param byClass whether classes are kept apart where they do not fit one task together
   */
  static BlockPlan of(
      List<Tally> tallies, ArcPartitioner partitioner, long limit, boolean byClass) {
    Map<Integer, List<Tally>> classes =
        tallies.stream()
            .collect(Collectors.groupingBy(Tally::weightClass, TreeMap::new, Collectors.toList()));
    List<List<Tally>> merged = new ArrayList<>();
    for (List<Tally> next : classes.values()) {
      if (merged.isEmpty()
          || (byClass && Tally.count(merged.get(merged.size() - 1)) + Tally.count(next) > limit)) {
        merged.add(new ArrayList<>());
      }
      merged.get(merged.size() - 1).addAll(next);
    }
    List<Band> bands = new ArrayList<>();
    List<Double> removals = new ArrayList<>();
    for (List<Tally> band : merged) {
      bands.add(
          partitioner instanceof Parts
              ? runs(band, partitioner, limit, removals)
              : grid(band, partitioner, limit, removals));
    }
    return new BlockPlan(
        merged.stream().mapToInt(band -> band.get(0).weightClass()).toArray(),
        bands,
        removals.stream().mapToDouble(value -> value).toArray());
  }

  int tasks() {
    return removals.length;
  }

  /** What the shuffle partitions by, in words. */
  String key() {
    return bands.size() > 1 ? "weight class and block" : "block";
  }

  /** Whether some weight class lies in more than one task. */
  boolean cutsAClass() {
    return tasks() > bands.size();
  }

  /** A view of the candidates of each task. */
  Shards<Candidates> shuffle(Engine engine, Shards<Candidates> candidates) {
    return Candidates.shuffle(
        engine, candidates, tasks(), (i, own) -> own, (i, own) -> tasksOf(own));
  }

  private int[] tasksOf(Candidates candidates) {
    if (bands.size() == 1) {
      return tasksOf(bands.get(0), candidates.pieces());
    }
    int[] tasks = new int[candidates.size()];
    Arrays.setAll(
        tasks,
        piece -> {
          int found = Arrays.binarySearch(firstClasses, candidates.weightClass(piece));
          return found >= 0 ? found : -2 - found;
        });
    Buckets byBand = Buckets.of(tasks, 0, bands.size());
    for (int band = 0; band < bands.size(); band++) {
      int[] members = byBand.members(band);
      int[] own = tasksOf(bands.get(band), candidates.pieces().select(members));
      for (int i = 0; i < members.length; i++) {
        tasks[members[i]] = own[i];
      }
    }
    return tasks;
  }

  private static int[] tasksOf(Band band, Tile pieces) {
    int[] tasks = band.cut().tilesOf(pieces);
    Arrays.setAll(tasks, piece -> band.first() + band.blockOfTile()[tasks[piece]]);
    return tasks;
  }

  private static Band grid(
      List<Tally> band, ArcPartitioner partitioner, long limit, List<Double> removals) {
    Grid grid =
        new Grid(partitioner.ranges(), 1)
            .withSide((int) Math.ceil(Math.sqrt((double) Tally.count(band) / limit)));
    Band blocks = new Band(removals.size(), grid, IntStream.range(0, grid.tiles()).toArray());
    double perCell = Tally.removals(band) / grid.ranges().vertices() / grid.ranges().vertices();
    for (int tile = 0; tile < grid.tiles(); tile++) {
      removals.add(perCell * grid.bounds(tile).rows() * grid.bounds(tile).columns());
    }
    return blocks;
  }

  private static Band runs(
      List<Tally> band, ArcPartitioner parts, long limit, List<Double> removals) {
    Map<Integer, List<Tally>> byPart =
        band.stream()
            .collect(Collectors.groupingBy(Tally::part, TreeMap::new, Collectors.toList()));
    Band blocks = new Band(removals.size(), parts, new int[parts.tiles()]);
    int block = -1;
    long filled = 0;
    for (Map.Entry<Integer, List<Tally>> part : byPart.entrySet()) {
      long count = Tally.count(part.getValue());
      if (block < 0 || filled + count > limit) {
        block++;
        filled = 0;
        removals.add(0.0);
      }
      filled += count;
      blocks.blockOfTile()[part.getKey()] = block;
      removals.set(
          blocks.first() + block,
          removals.get(blocks.first() + block) + Tally.removals(part.getValue()));
    }
    return blocks;
  }
}
