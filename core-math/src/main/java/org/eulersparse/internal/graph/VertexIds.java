package org.eulersparse.internal.graph;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Layout;

/**
 * The user's id of every vertex: one column of ids per group, persisted beside the arcs.
 *
 * @param declared whether the input listed vertices apart from its arcs, so that some may have none
 */
public record VertexIds(VertexSet vertexSet, Shards<Ids> groups, boolean declared, Layout layout) {
  /** Whether every id is an integer. */
  public boolean numeric() {
    return !groups.collect((group, column) -> column.allNumbers()).contains(false);
  }

  /** The id of one vertex. */
  public String of(int vertex) {
    int home = vertexSet.ranges().groupOf(vertex);
    int row = vertex - vertexSet.ranges().start(home);
    return groups.collect((group, column) -> group == home ? column.text(row) : "").get(home);
  }

  /** The vertex with the given id, or -1. */
  public int find(String id) {
    Ranges ranges = vertexSet.ranges();
    Task.Transform<Ids, Integer> search =
        (group, column) ->
            IntStream.range(0, column.size())
                .filter(row -> column.text(row).equals(id))
                .map(row -> ranges.start(group) + row)
                .findFirst()
                .orElse(-1);
    return Collections.max(groups.collect(search));
  }

  /**
   * Arcs as persisted rows, with their weights as values. If the input declared its vertices, the
   * rows declare those that these arcs leave out.
   */
  public Shards<Rows> label(Arcs arcs) {
    if (!declared) {
      return arcs.tiling().label(arcs.tiles(), groups).persist();
    }
    int tiles = arcs.partitioner().tiles();
    int count = groups.count();
    try (Arcs stored = arcs.persist();
        Shards<Ids> isolated = isolated(stored)) {
      return stored
          .tiling()
          .label(stored.tiles(), groups)
          .join(
              isolated,
              tile ->
                  IntStream.iterate(tile, group -> group < count, group -> group + tiles).toArray(),
              (tile, own, columns) -> own.withVertices(Ids.concat(columns)))
          .persist();
    }
  }

  /** For each group, the persisted ids that no arc touches. */
  private Shards<Ids> isolated(Arcs arcs) {
    try (Panel counts = Degrees.counts(arcs)) {
      Task.Combine<Ids, List<double[]>, Ids> untouched =
          (group, column, rows) ->
              column.select(
                  IntStream.range(0, column.size())
                      .filter(row -> rows.get(0)[2 * row] + rows.get(0)[2 * row + 1] == 0)
                      .toArray(),
                  0);
      return groups.join(counts.groups(), group -> new int[] {group}, untouched).persist();
    }
  }

  /** A single column as persisted rows. */
  public Shards<VertexValues> label(Panel values) {
    return groups
        .join(
            values.groups(),
            group -> new int[] {group},
            (group, column, rows) -> new VertexValues(column, rows.get(0)))
        .persist();
  }
}
