package org.eulersparse.internal.index;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * Numbers the vertices and sorts the arcs into tiles.
 *
 * <p>A vertex's group is a hash of its id, and its number is its rank within the group. Repeated
 * arcs are summed from the lightest up. So the result depends on the rows alone, not on their
 * order. A declared vertex travels to its group's diagonal tile, as a source without arcs.
 */
public final class Indexer {
  /** From this many rows on, there are at least four tiles, so that passes run in parallel. */
  private static final long PARALLEL_ROWS = 200_000;

  private Indexer() {}

  /** Graphs on one shared set of vertices, and those vertices' names. All are persisted. */
  public record Indexed(VertexIds ids, List<Arcs> graphs) {}

  /** The rows of a tile, with ids replaced by positions in the tile's own two lists of ids. */
  private record Draft(Ids sources, Ids targets, Tile arcs) implements Serializable {}

  /** Indexes the inputs together, and closes them. */
  public static Indexed index(Engine engine, List<Batches<Rows>> inputs, int blockArcs) {
    RowCensus census =
        inputs.stream()
            .flatMap(input -> input.collect((i, rows) -> RowCensus.of(rows)).stream())
            .reduce(RowCensus.empty(), RowCensus::plus);
    int side = side(census, blockArcs);
    List<Shards<Draft>> drafts = new ArrayList<>();
    for (Batches<Rows> input : inputs) {
      drafts.add(
          input
              .<Rows, Draft>exchange(
                  engine,
                  side * side,
                  (i, rows, shuffle) -> route(rows, side, shuffle),
                  (i, pieces) -> draft(pieces))
              .persist());
      input.close();
    }
    Shards<Ids> ids =
        drafts.stream()
            .map(draft -> idsByGroup(engine, draft, side))
            .reduce((a, b) -> a.zip(b, (group, first, second) -> distinct(List.of(first, second))))
            .orElseThrow()
            .persist();
    Grid grid = new Grid(ranges(ids), side);
    VertexSet vertexSet = VertexSet.of(grid.ranges(), engine);
    List<Arcs> graphs = new ArrayList<>();
    for (Shards<Draft> draft : drafts) {
      Shards<Tile> tiles =
          Pass.join(
              grid,
              draft,
              ids,
              (i, tile, bands) ->
                  finish(tile, bands.get(0).get(0), bands.get(1).get(0), grid.bounds(i)));
      graphs.add(new Arcs(vertexSet, grid, tiles.persist()));
      draft.close();
    }
    return new Indexed(new VertexIds(vertexSet, ids, census.declared() > 0), graphs);
  }

  private static int side(RowCensus census, int blockArcs) {
    int least = census.rows() >= PARALLEL_ROWS ? 2 : 1;
    return Math.max(least, Grid.sideFor(census.rows(), census.distinctIds(), blockArcs));
  }

  private static void route(Rows rows, int side, Task.ShuffleWriter<Rows> shuffle) {
    int nowhere = side * side;
    int[] homes = new int[rows.size()];
    for (int row = 0; row < homes.length; row++) {
      int home =
          Hashing.below(rows.src().hash(row), side) * side
              + Hashing.below(rows.dst().hash(row), side);
      homes[row] = rows.value()[row] > 0 ? home : nowhere;
    }
    Buckets buckets = Buckets.of(homes, 0, nowhere + 1);
    for (int home = 0; home < nowhere; home++) {
      if (buckets.size(home) > 0) {
        int[] members = buckets.members(home);
        double[] values = new double[members.length];
        Arrays.setAll(values, i -> rows.value()[members[i]]);
        shuffle.send(
            home, new Rows(rows.src().select(members, 0), rows.dst().select(members, 0), values));
      }
    }
    routeDeclared(rows.vertices(), side, shuffle);
  }

  private static void routeDeclared(Ids vertices, int side, Task.ShuffleWriter<Rows> shuffle) {
    int[] groups = new int[vertices.size()];
    Arrays.setAll(groups, vertex -> Hashing.below(vertices.hash(vertex), side));
    Buckets buckets = Buckets.of(groups, 0, side);
    for (int group = 0; group < side; group++) {
      if (buckets.size(group) > 0) {
        Ids members = vertices.select(buckets.members(group), 0);
        shuffle.send(group * side + group, new Rows(Ids.NONE, Ids.NONE, new double[0], members));
      }
    }
  }

  private static Draft draft(List<Rows> pieces) {
    IdTable sources = new IdTable();
    IdTable targets = new IdTable();
    Tile arcs =
        Tile.concat(
            pieces.stream()
                .map(
                    rows ->
                        new Tile(
                            sources.number(rows.src()), targets.number(rows.dst()), rows.value()))
                .toList());
    pieces.forEach(rows -> sources.number(rows.vertices()));
    return new Draft(sources.ids(), targets.ids(), arcs);
  }

  private static Shards<Ids> idsByGroup(Engine engine, Shards<Draft> drafts, int side) {
    return drafts.<Ids, Ids>exchange(
        engine,
        side,
        (i, draft, shuffle) -> {
          shuffle.send(i / side, draft.sources());
          shuffle.send(i % side, draft.targets());
        },
        (group, columns) -> distinct(columns));
  }

  private static Ids distinct(List<Ids> columns) {
    IdTable table = new IdTable();
    columns.forEach(table::number);
    return table.sorted();
  }

  private static Ranges ranges(Shards<Ids> ids) {
    List<Integer> sizes = ids.collect((group, column) -> column.size());
    long vertices = sizes.stream().mapToLong(size -> size).sum();
    if (vertices > Integer.MAX_VALUE) {
      throw new BadInputException(
          "The graph has " + vertices + " vertices; the limit is " + Integer.MAX_VALUE + ".");
    }
    int[] starts = new int[sizes.size() + 1];
    for (int group = 0; group < sizes.size(); group++) {
      starts[group + 1] = starts[group] + sizes.get(group);
    }
    return new Ranges(starts);
  }

  private static Tile finish(Draft draft, Ids rowIds, Ids columnIds, TileBounds bounds) {
    int[] src = renumber(draft.arcs().src(), draft.sources(), rowIds, bounds.firstRow());
    int[] dst = renumber(draft.arcs().dst(), draft.targets(), columnIds, bounds.firstColumn());
    return sumRepeats(new Tile(src, dst, draft.arcs().weight()).sorted(bounds));
  }

  private static int[] renumber(int[] positions, Ids local, Ids group, int firstVertex) {
    IdTable table = new IdTable();
    table.number(group);
    int[] ranks = table.number(local);
    int[] vertices = new int[positions.length];
    Arrays.setAll(vertices, arc -> firstVertex + ranks[positions[arc]]);
    return vertices;
  }

  private static Tile sumRepeats(Tile tile) {
    double[] weights = tile.weight().clone();
    for (int from = 0, to = 1; from < tile.size(); from = to++) {
      while (to < tile.size() && tile.key(to) == tile.key(from)) {
        to++;
      }
      if (to - from > 1) {
        Arrays.sort(weights, from, to);
        for (int repeat = from + 1; repeat < to; repeat++) {
          weights[from] += weights[repeat];
          weights[repeat] = 0;
        }
      }
    }
    return tile.withWeight(weights).filter(arc -> weights[arc] != 0);
  }
}
