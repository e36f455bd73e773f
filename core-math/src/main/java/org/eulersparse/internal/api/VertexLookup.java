package org.eulersparse.internal.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.index.IdTable;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/** Translates between the user's ids and vertex numbers, many at a time. */
record VertexLookup(VertexIds ids) {
  /** The vertex of each id, or -1. */
  int[] find(Ids wanted) {
    Ranges ranges = ids.vertexSet().ranges();
    Task.Transform<Ids, int[]> search =
        (group, own) -> {
          IdTable table = new IdTable();
          table.number(own);
          int[] rows = table.number(wanted);
          return IntStream.range(0, rows.length)
              .filter(i -> rows[i] < own.size())
              .flatMap(i -> IntStream.of(i, ranges.start(group) + rows[i]))
              .toArray();
        };
    int[] vertices = new int[wanted.size()];
    Arrays.fill(vertices, -1);
    for (int[] found : ids.groups().collect(search)) {
      for (int i = 0; i < found.length; i += 2) {
        vertices[found[i]] = found[i + 1];
      }
    }
    return vertices;
  }

  /** Those of the ids that are vertices. */
  Set<String> verticesAmong(Set<String> texts) {
    Ids wanted = Ids.of(texts);
    int[] vertices = find(wanted);
    return IntStream.range(0, vertices.length)
        .filter(row -> vertices[row] >= 0)
        .mapToObj(wanted::text)
        .collect(Collectors.toSet());
  }

  /** A persisted column with the given entries, and {@code elsewhere} at all other vertices. */
  Panel column(int[] vertices, double[] values, double elsewhere) {
    Ranges ranges = ids.vertexSet().ranges();
    Task.Make<double[]> fill =
        group -> {
          double[] rows = new double[ranges.size(group)];
          Arrays.fill(rows, elsewhere);
          for (int i = 0; i < vertices.length; i++) {
            int row = vertices[i] - ranges.start(group);
            if (row >= 0 && row < rows.length) {
              rows[row] = values[i];
            }
          }
          return rows;
        };
    return new Panel(ids.vertexSet(), 1, ids.vertexSet().generate(fill)).persist();
  }

  /**
   * Persisted rows for persisted entries, whose shard i has its sources in group i. Their targets
   * are any vertices, or -1 for a missing id; each shard asks the groups for the ids that it needs.
   */
  Shards<Rows> label(Shards<Tile> entries) {
    Ranges ranges = ids.vertexSet().ranges();
    Engine engine = ids.vertexSet().arcEngine();
    Task.Scatter<Tile, int[]> ask =
        (asker, tile, shuffle) -> {
          int[] needed = distinctTargets(tile);
          for (int from = 0, to = 0; from < needed.length; from = to) {
            int home = ranges.groupOf(needed[from]);
            while (to < needed.length && needed[to] < ranges.start(home + 1)) {
              to++;
            }
            shuffle.send(
                home,
                IntStream.concat(IntStream.of(asker), Arrays.stream(needed, from, to)).toArray());
          }
        };
    Task.Combine<Ids, List<int[]>, List<Reply>> answer =
        (group, own, requests) -> {
          List<Reply> replies = new ArrayList<>();
          for (int[] request : requests) {
            int[] vertices = Arrays.copyOfRange(request, 1, request.length);
            replies.add(new Reply(request[0], own.select(vertices, ranges.start(group))));
          }
          return replies;
        };
    Shards<List<int[]>> requests =
        entries.<int[], List<int[]>>exchange(
            engine, ranges.groups(), ask, (group, received) -> new ArrayList<>(received));
    Shards<Ids> received =
        ids.groups()
            .zip(requests, answer)
            .<Ids, Ids>exchange(
                engine,
                ranges.groups(),
                (group, replies, shuffle) ->
                    replies.forEach(reply -> shuffle.send(reply.asker(), reply.ids())),
                (group, pieces) -> Ids.concat(pieces));
    try (Shards<Ids> names = received.persist()) {
      Task.Combine<Ids, Tile, Rows> nameTargets =
          (group, known, tile) ->
              new Rows(Ids.NONE, select(tile, distinctTargets(tile), known), tile.weights());
      return withSources(names.zip(entries, nameTargets), entries);
    }
  }

  /** The same, where the targets are among a few sorted numbers whose names are at hand. */
  Shards<Rows> label(Shards<Tile> entries, int[] targets, Ids names) {
    int[] starts = ids.vertexSet().ranges().starts();
    Task.Combine<Ids, Tile, Rows> name =
        (group, own, tile) ->
            new Rows(
                own.select(tile.sources(), starts[group]),
                select(tile, targets, names),
                tile.weights());
    return ids.groups().zip(entries, name).persist();
  }

  private Shards<Rows> withSources(Shards<Rows> named, Shards<Tile> entries) {
    int[] starts = ids.vertexSet().ranges().starts();
    return ids.groups()
        .zip(entries, (group, own, tile) -> own.select(tile.sources(), starts[group]))
        .zip(named, (group, sources, rows) -> new Rows(sources, rows.dst(), rows.value()))
        .persist();
  }

  private static int[] distinctTargets(Tile tile) {
    return Arrays.stream(tile.targets())
        .filter(vertex -> vertex >= 0)
        .distinct()
        .sorted()
        .toArray();
  }

  private static Ids select(Tile tile, int[] targets, Ids names) {
    Ids.Builder column = new Ids.Builder();
    for (int target : tile.targets()) {
      if (target < 0) {
        column.add(Ids.MISSING);
      } else {
        column.add(names, Arrays.binarySearch(targets, target));
      }
    }
    return column.build();
  }

  private record Reply(int asker, Ids ids) implements Serializable {}
}
