package org.eulersparse.internal.compare;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.rows.Ids;

/** Draws vertices by a hash of their ids, so that the choice does not depend on the layout. */
final class Draws {
  private Draws() {}

  private record Ticket(int vertex, long lot) implements Serializable {}

  /** At most so many distinct vertices, among those that are positive in a column. */
  static int[] among(VertexIds ids, Panel eligible, int count, long seed) {
    Ranges ranges = ids.vertexSet().ranges();
    Task.Combine<Ids, List<double[]>, List<Ticket>> draw =
        (group, column, marks) ->
            least(
                IntStream.range(0, column.size())
                    .filter(row -> marks.get(0)[row] > 0)
                    .mapToObj(
                        row ->
                            new Ticket(
                                ranges.start(group) + row, Hashing.mix(seed, column.text(row)))),
                count);
    try (Panel marks = eligible.persist()) {
      List<List<Ticket>> byGroup =
          ids.groups()
              .join(marks.groups(), group -> new int[] {group}, draw)
              .collect((group, own) -> own);
      return least(byGroup.stream().flatMap(List::stream), count).stream()
          .mapToInt(Ticket::vertex)
          .toArray();
    }
  }

  /** The rows of some vertices, one after another. */
  static double[] rows(Panel panel, int[] vertices) {
    int width = panel.width();
    return Panel.reduce(
        Reduction.SUM,
        (first, in) -> {
          double[] rows = new double[vertices.length * width];
          for (int i = 0; i < vertices.length; i++) {
            if (vertices[i] >= first && vertices[i] - first < in[0].length / width) {
              System.arraycopy(in[0], (vertices[i] - first) * width, rows, i * width, width);
            }
          }
          return rows;
        },
        panel);
  }

  private static List<Ticket> least(Stream<Ticket> tickets, int count) {
    return tickets.sorted(Comparator.comparingLong(Ticket::lot)).limit(count).toList();
  }
}
