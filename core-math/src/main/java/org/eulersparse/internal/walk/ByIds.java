package org.eulersparse.internal.walk;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.rows.Ids;

/**
 * Choices that depend on the user's ids alone, and so not on the order of the rows, the layout or
 * the seed.
 */
record ByIds(VertexIds ids) {
  /** A vertex, and a column with its id alone. */
  private record VertexWithId(int vertex, Ids id) implements Serializable {}

  /** A persisted column of hashes, for {@link #noise}. */
  Panel hashes() {
    Shards<double[]> hashes =
        ids.groups()
            .map(
                (group, own) ->
                    IntStream.range(0, own.size())
                        .mapToDouble(row -> Hashing.unit(own.hash(row)))
                        .toArray());
    return new Panel(ids.vertexSet(), 1, ids.vertexSet().toVertexEngine(hashes)).persist();
  }

  /** A view of one of many random columns. */
  static Panel noise(Panel hashes, int number) {
    return hashes.map(
        hash -> Hashing.unit(Hashing.mix(Double.doubleToLongBits(hash), number)) - 0.5);
  }

  /** The vertex of least id among those with a positive mark, of which there is one at least. */
  int least(Panel marks) {
    Ranges ranges = ids.vertexSet().ranges();
    Task.Combine<Ids, double[], List<VertexWithId>> search =
        (group, own, marked) ->
            IntStream.range(0, own.size())
                .filter(row -> marked[row] > 0)
                .reduce((a, b) -> own.compare(a, own, b) <= 0 ? a : b)
                .stream()
                .mapToObj(
                    row ->
                        new VertexWithId(ranges.start(group) + row, own.select(new int[] {row}, 0)))
                .toList();
    try (Panel stored = marks.persist()) {
      return ids.groups().zip(stored.groups(), search).collect((group, found) -> found).stream()
          .flatMap(List::stream)
          .min((a, b) -> a.id().compare(0, b.id(), 0))
          .orElseThrow()
          .vertex();
    }
  }
}
