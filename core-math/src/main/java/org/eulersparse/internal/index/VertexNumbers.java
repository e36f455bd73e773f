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
 * depends on the rows alone, not on their order. Where the partitioner asks for it, vertices rank
 * first by the octave of their degree in the first input.
 */
final class VertexNumbers {
  private VertexNumbers() {}

  /**
   * The distinct ids of a group that a tile uses.
   *
   * @param degrees the tile's arcs at each; all zero if ranks go by id alone
   */
  private record Enquiry(int tile, Ids ids, int[] degrees) implements Serializable {
    Enquiry select(int[] positions) {
      return new Enquiry(tile, ids.select(positions, 0), Primitives.select(degrees, positions));
    }
  }

  /** The rank of each id of a request. */
  private record Numbered(int tile, int[] ranks) implements Serializable {}

  private record Group(Ids sorted, List<Numbered> answers) implements Serializable {}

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
                      drafts.<Enquiry, Group>exchange(
                          engine,
                          partitioner.groups(),
                          (tile, draft, shuffle) -> enquire(tile, draft, partitioner, shuffle),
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
                          Tile.of(table.number(rows.src()), table.number(rows.dst()), rows.value()))
                  .toList()));
      pieces.forEach(rows -> table.number(rows.vertices()));
    }
    return new Drafts(table.ids(), arcs);
  }

  private static void enquire(
      int tile, Drafts draft, IdPartitioner partitioner, Task.ShuffleWriter<Enquiry> shuffle) {
    Enquiry all = new Enquiry(tile, draft.ids(), new int[draft.ids().size()]);
    Tile arcs = draft.arcs().get(0);
    for (int arc = 0; partitioner.byDegree() && arc < arcs.size(); arc++) {
      all.degrees()[arcs.src(arc)]++;
      all.degrees()[arcs.dst(arc)]++;
    }
    Buckets.scatter(
        partitioner.groupsOf(all.ids()), partitioner.groups(), all, all::select, shuffle);
  }

  private static Group rank(List<Enquiry> requests) {
    IdTable all = new IdTable();
    requests.forEach(request -> all.number(request.ids()));
    Ids sorted = all.sorted();
    IdTable byId = new IdTable();
    byId.number(sorted);
    List<int[]> places = requests.stream().map(request -> byId.number(request.ids())).toList();
    long[] degrees = new long[sorted.size()];
    for (int request = 0; request < places.size(); request++) {
      int[] own = places.get(request);
      for (int i = 0; i < own.length; i++) {
        degrees[own[i]] += requests.get(request).degrees()[i];
      }
    }
    int[] octaves = Arrays.stream(degrees).mapToInt(Long::numberOfLeadingZeros).toArray();
    int[] order = Buckets.of(octaves, 0, Long.SIZE + 1).order();
    int[] ranks = Buckets.of(order, 0, order.length).order();
    return new Group(
        sorted.select(order, 0),
        IntStream.range(0, places.size())
            .mapToObj(
                request ->
                    new Numbered(
                        requests.get(request).tile(),
                        Primitives.select(ranks, places.get(request))))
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
        Primitives.select(numbers, arcs.sources()), Primitives.select(numbers, arcs.targets()));
  }
}
