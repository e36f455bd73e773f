package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.GridTiling;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.Tiling;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Deals arcs out to blocks so that sources with the same targets meet, whatever their ids.
 *
 * <p>A grid of side g leaves a vertex one g-th of its arcs in a tile, and so no cycles once g nears
 * the degree. Here a source takes all its arcs to the bucket of its least target in a random order.
 * Two sources share a bucket as often as they share a target, and then they lie on many 4-cycles.
 *
 * @param first the first cell of each bucket; a cell is one block, unless it is empty or too full
 * @param sides how many ways each bucket is cut, by source and by target; 1 if it fits a block
 */
record Neighbourhoods(int[] first, int[] sides, int cells, long seed) implements Serializable {
  private static final int BUCKETS_PER_BLOCK = 16;

  /** The persisted blocks of {@code count} candidates, of about {@code blockArcs} at most. */
  static Shards<Candidates> of(
      VertexSet vertexSet, Shards<Candidates> candidates, long count, int blockArcs, long seed) {
    int buckets = Math.toIntExact(BUCKETS_PER_BLOCK * (count / blockArcs + 1));
    Grid grid = new Grid(vertexSet.ranges(), 1).fitting(count, blockArcs);
    Tiling tiling = new GridTiling(grid);
    Engine engine = vertexSet.arcEngine();
    Task.Transform<Candidates, int[]> homes = (i, own) -> grid.tilesOf(own.pieces());
    Pass.Output least = new Pass.Output(1, Pass.Ends.SOURCES, Reduction.MIN);
    try (Shards<Candidates> tiles =
            Candidates.shuffle(engine, candidates, grid.tiles(), (i, own) -> own, homes).persist();
        Panel labels =
            Pass.emit(
                new Arcs(vertexSet, tiling, tiles.map((i, own) -> own.pieces())),
                least,
                (tile, out) -> label(tile, out, seed))) {
      Shards<Bucketed> bucketed =
          tiling.read(
              tiles, labels, Pass.Ends.SOURCES, (i, own, rows) -> Bucketed.of(own, rows, buckets));
      return deal(engine, bucketed, buckets, blockArcs, seed);
    }
  }

  /** Candidates with the bucket of each. */
  private record Bucketed(Candidates candidates, int[] bucket) implements Serializable {
    static Bucketed of(Candidates candidates, TileRows labels, int buckets) {
      int[] src = candidates.pieces().sources();
      int[] bucket = new int[src.length];
      Arrays.setAll(
          bucket,
          arc -> Hashing.below(Hashing.mix(0, (long) labels.ofSource(src[arc], 0)), buckets));
      return new Bucketed(candidates, bucket);
    }

    Tile tile() {
      return candidates.pieces();
    }
  }

  /** Gives an arc its bucket, its cell or its block. */
  private interface Place extends Serializable {
    int of(Bucketed own, int arc);
  }

  private static void label(Tile tile, TileRows out, long seed) {
    for (int arc = 0; arc < tile.size(); arc++) {
      int at = out.row(tile.src(arc));
      out.rows()[at] = Math.min(out.rows()[at], (double) (Hashing.mix(seed, tile.dst(arc)) >> 11));
    }
  }

  private static Shards<Candidates> deal(
      Engine engine, Shards<Bucketed> view, int buckets, int blockArcs, long seed) {
    try (Shards<Bucketed> tiles = view.persist()) {
      Neighbourhoods plan =
          pack(loads(engine, tiles, buckets, (own, arc) -> own.bucket()[arc]), blockArcs, seed);
      // The arcs of one hub share a row or a column of cells, so a full cell is cut again, by arc.
      double[] loads = loads(engine, tiles, plan.cells(), plan::cellOf);
      int[] starts = new int[loads.length + 1];
      for (int cell = 0; cell < loads.length; cell++) {
        starts[cell + 1] = starts[cell] + (int) Math.ceil(loads[cell] / blockArcs);
      }
      int blocks = starts[loads.length];
      Place block =
          (own, arc) -> {
            int cell = plan.cellOf(own, arc);
            return starts[cell]
                + Hashing.below(
                    Hashing.mix(seed, own.tile().key(arc)), starts[cell + 1] - starts[cell]);
          };
      Task.Transform<Bucketed, int[]> homes =
          (i, own) ->
              IntStream.range(0, own.tile().size()).map(arc -> block.of(own, arc)).toArray();
      return Candidates.shuffle(engine, tiles, blocks, (i, own) -> own.candidates(), homes)
          .persist();
    }
  }

  /** The number of arcs in each of some places. */
  private static double[] loads(Engine engine, Shards<Bucketed> tiles, int places, Place place) {
    return Reduction.SUM.over(
        engine,
        tiles.map(
            (i, own) -> {
              double[] loads = new double[places];
              for (int arc = 0; arc < own.tile().size(); arc++) {
                loads[place.of(own, arc)]++;
              }
              return loads;
            }));
  }

  /** Fills cell after cell with small buckets, and gives each large one a grid of its own. */
  private static Neighbourhoods pack(double[] loads, int blockArcs, long seed) {
    int[] first = new int[loads.length];
    int[] sides = new int[loads.length];
    int cells = 1;
    int filling = 0;
    double filled = 0;
    for (int bucket = 0; bucket < loads.length; bucket++) {
      sides[bucket] = Grid.sideFor((long) loads[bucket], 0, blockArcs);
      if (sides[bucket] > 1) {
        first[bucket] = cells;
        cells += sides[bucket] * sides[bucket];
        continue;
      }
      if (filled + loads[bucket] > blockArcs) {
        filling = cells++;
        filled = 0;
      }
      first[bucket] = filling;
      filled += loads[bucket];
    }
    return new Neighbourhoods(first, sides, cells, seed);
  }

  private int cellOf(Bucketed own, int arc) {
    int side = sides[own.bucket()[arc]];
    int row = Hashing.below(Hashing.mix(~seed, own.tile().src(arc)), side);
    int column = Hashing.below(Hashing.mix(~seed, own.tile().dst(arc)), side);
    return first[own.bucket()[arc]] + row * side + column;
  }
}
