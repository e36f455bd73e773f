package org.eulersparse.internal.index;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/**
 * Numbers the vertices and sorts the arcs into tiles, in one shuffle of the rows.
 *
 * <p>A vertex's number is its rank among the ids of its group, after those of the earlier groups.
 * Each tile sends its distinct ids to their groups, which answer with the ranks. So the result
 * depends on the rows alone, not on their order.
 */
final class VertexNumbers {
  private VertexNumbers() {}

  /** The distinct ids of a group that a tile uses. */
  private record Request(int tile, Ids ids) implements Serializable {}

  /** The rank of each id of a request. */
  private record Answer(int tile, int[] ranks) implements Serializable {}

  private record Group(Ids sorted, List<Answer> answers) implements Serializable {}

  /** The tile of each input, with ids replaced by positions in the tile's own list of them. */
  private record Drafts(Ids ids, List<Tile> arcs) implements Serializable {}

  /**
   * Indexes the inputs together.
   *
   * @param consumed runs once the inputs are no longer needed
   */
  static IndexedGraphs assign(
      Engine engine,
      List<Batches<Rows>> inputs,
      IdPartitioner partitioner,
      RowCensus census,
      Runnable consumed) {
    try (Scope scope = new Scope()) {
      Shards<Drafts> drafts =
          scope.own(shuffle(engine, inputs, partitioner).map((i, rows) -> draft(rows)).persist());
      consumed.run();
      Shards<Group> groups =
          scope.own(
              anchored(
                      drafts,
                      drafts.<Request, Group>exchange(
                          engine,
                          partitioner.groups(),
                          (tile, draft, shuffle) ->
                              Buckets.<Ids>scatter(
                                  partitioner.groupsOf(draft.ids()),
                                  partitioner.groups(),
                                  draft.ids(),
                                  members -> draft.ids().select(members, 0),
                                  (group, ids) -> shuffle.send(group, new Request(tile, ids))),
                          (group, requests) -> rank(requests)))
                  .persist());
      Shards<Ids> columns = groups.map((i, group) -> group.sorted()).persist();
      Ranges ranges = ranges(columns);
      VertexSet vertexSet = VertexSet.of(ranges, engine).beside(columns);
      VertexIds ids =
          new VertexIds(vertexSet, columns, census.declared() > 0, partitioner.layout());

      Shards<List<int[]>> ranks =
          groups.<int[], List<int[]>>exchange(
              engine,
              partitioner.tiles(),
              (i, group, shuffle) ->
                  group.answers().forEach(answer -> shuffle.send(answer.tile(), answer.ranks())),
              (i, received) -> received);
      Shards<int[]> numbers =
          scope.own(
              drafts
                  .zip(
                      ranks,
                      (i, draft, answers) ->
                          numbers(partitioner.groupsOf(draft.ids()), answers, ranges))
                  .persist());
      List<Shards<Tile>> tiles =
          IntStream.range(0, inputs.size())
              .mapToObj(
                  input ->
                      drafts.zip(
                          numbers, (i, draft, own) -> renumbered(draft.arcs().get(input), own)))
              .toList();
      return new IndexedGraphs(ids, Arcs.place(vertexSet, partitioner.numbered(ids), tiles));
    }
  }

  /** For each tile, the rows of each input. */
  private static Shards<List<List<Rows>>> shuffle(
      Engine engine, List<Batches<Rows>> inputs, IdPartitioner partitioner) {
    return inputs.stream()
        .map(
            input ->
                input.<Rows, List<List<Rows>>>exchange(
                    engine,
                    partitioner.tiles(),
                    (i, rows, shuffle) -> route(rows, partitioner, shuffle),
                    (i, pieces) -> List.of(pieces)))
        .reduce(
            (a, b) ->
                a.zip(
                    b,
                    (i, first, second) -> Stream.concat(first.stream(), second.stream()).toList()))
        .orElseThrow();
  }

  /** Where there is a group for each tile, the two are computed in the same place. */
  private static Shards<Group> anchored(Shards<Drafts> tiles, Shards<Group> groups) {
    return tiles.count() == groups.count() ? tiles.zip(groups, (i, tile, group) -> group) : groups;
  }

  private static void route(
      Rows rows, IdPartitioner partitioner, Task.ShuffleWriter<Rows> shuffle) {
    int nowhere = partitioner.tiles();
    int[] tiles = partitioner.tilesOf(rows);
    Arrays.setAll(tiles, row -> rows.value()[row] > 0 ? tiles[row] : nowhere);
    Buckets.<Rows>scatter(
        tiles,
        nowhere + 1,
        rows.withVertices(Ids.NONE),
        members ->
            new Rows(
                rows.src().select(members, 0),
                rows.dst().select(members, 0),
                Primitives.select(rows.value(), members)),
        (tile, piece) -> {
          if (tile != nowhere) {
            shuffle.send(tile, piece);
          }
        });
    // A declared vertex travels to the tile of its self-loop.
    Ids declared = rows.vertices();
    Buckets.<Ids>scatter(
        partitioner.tilesOf(new Rows(declared, declared, new double[declared.size()])),
        nowhere,
        declared,
        members -> declared.select(members, 0),
        (tile, ids) -> shuffle.send(tile, new Rows(Ids.NONE, Ids.NONE, new double[0], ids)));
  }

  private static Drafts draft(List<List<Rows>> inputs) {
    IdTable table = new IdTable();
    List<Tile> arcs = new ArrayList<>();
    for (List<Rows> pieces : inputs) {
      arcs.add(
          Tile.concat(
              pieces.stream()
                  .map(
                      rows ->
                          new Tile(
                              table.number(rows.src()), table.number(rows.dst()), rows.value()))
                  .toList()));
      pieces.forEach(rows -> table.number(rows.vertices()));
    }
    return new Drafts(table.ids(), arcs);
  }

  private static Group rank(List<Request> requests) {
    IdTable all = new IdTable();
    requests.forEach(request -> all.number(request.ids()));
    Ids sorted = all.sorted();
    IdTable ranks = new IdTable();
    ranks.number(sorted);
    return new Group(
        sorted,
        requests.stream()
            .map(request -> new Answer(request.tile(), ranks.number(request.ids())))
            .toList());
  }

  private static Ranges ranges(Shards<Ids> ids) {
    List<Integer> sizes = ids.collect((group, column) -> column.size());
    long vertices = sizes.stream().mapToLong(size -> size).sum();
    if (vertices > Integer.MAX_VALUE) {
      throw new BadInputException(
          "The graph has " + vertices + " vertices; the limit is " + Integer.MAX_VALUE + ".");
    }
    return Ranges.ofSizes(sizes);
  }

  /** The number of each of a tile's ids, from the answers of their groups, which come in order. */
  private static int[] numbers(int[] groups, List<int[]> answers, Ranges ranges) {
    int[] order = Buckets.of(groups, 0, ranges.groups()).order();
    int[] ranks = Primitives.concatInts(answers);
    int[] numbers = new int[groups.length];
    for (int i = 0; i < order.length; i++) {
      numbers[order[i]] = ranges.start(groups[order[i]]) + ranks[i];
    }
    return numbers;
  }

  private static Tile renumbered(Tile arcs, int[] numbers) {
    return arcs.withEnds(
        Primitives.select(numbers, arcs.src()), Primitives.select(numbers, arcs.dst()));
  }
}
