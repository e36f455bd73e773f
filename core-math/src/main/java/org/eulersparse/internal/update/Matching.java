package org.eulersparse.internal.update;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.index.IdTable;
import org.eulersparse.internal.rows.Ids;

/** Finds the vertices of one indexed graph in another by their ids, in a join on their hashes. */
final class Matching {
  private Matching() {}

  /** Some ids with the numbers of their vertices. */
  private record Named(Ids ids, int[] vertices) implements Serializable {}

  /** Vertices of the first graph, with their numbers in the second. */
  private record Matched(int[] vertices, int[] numbers) implements Serializable {}

  /** A persisted column with each vertex's number in {@code to}, or -1 if it has none. */
  static Panel of(VertexIds from, VertexIds to) {
    Ranges ranges = from.vertexSet().ranges();
    int buckets = Math.max(ranges.groups(), to.vertexSet().ranges().groups());
    Shards<double[]> numbers =
        byHash(from, buckets)
            .zip(byHash(to, buckets), (i, sought, known) -> match(sought, known))
            .<Matched, double[]>exchange(
                from.vertexSet().vertexEngine(),
                ranges.groups(),
                (i, own, shuffle) ->
                    Buckets.<Matched>scatter(
                        ranges.groupsOf(own.vertices()),
                        ranges.groups(),
                        own,
                        some ->
                            new Matched(
                                Primitives.select(own.vertices(), some),
                                Primitives.select(own.numbers(), some)),
                        shuffle),
                (group, received) -> rows(received, ranges.start(group), ranges.size(group)));
    return new Panel(from.vertexSet(), 1, numbers.persist());
  }

  private static Shards<Named> byHash(VertexIds ids, int buckets) {
    Ranges ranges = ids.vertexSet().ranges();
    return ids.groups()
        .<Named, Named>exchange(
            ids.vertexSet().arcEngine(),
            buckets,
            (group, column, shuffle) -> {
              int[] homes = new int[column.size()];
              Arrays.setAll(homes, row -> Hashing.below(column.hash(row), buckets));
              int[] vertices =
                  IntStream.range(ranges.start(group), ranges.start(group + 1)).toArray();
              Buckets.<Named>scatter(
                  homes,
                  buckets,
                  new Named(column, vertices),
                  some -> new Named(column.select(some, 0), Primitives.select(vertices, some)),
                  shuffle);
            },
            (i, received) ->
                new Named(
                    Ids.concat(received.stream().map(Named::ids).toList()),
                    Primitives.concatInts(received.stream().map(Named::vertices).toList())));
  }

  private static Matched match(Named sought, Named known) {
    IdTable table = new IdTable();
    table.number(known.ids());
    int[] numbers = table.number(sought.ids());
    int[] vertices = known.vertices();
    Arrays.setAll(numbers, i -> numbers[i] < vertices.length ? vertices[numbers[i]] : -1);
    return new Matched(sought.vertices(), numbers);
  }

  private static double[] rows(List<Matched> received, int first, int size) {
    double[] rows = new double[size];
    for (Matched some : received) {
      for (int i = 0; i < some.vertices().length; i++) {
        rows[some.vertices()[i] - first] = some.numbers()[i];
      }
    }
    return rows;
  }
}
