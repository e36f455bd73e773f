package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexSet;

/** Entries and columns of panels, as the driver names and reads them. */
final class Cells {
  private Cells() {}

  /** A view that is 1 at the given entries, and 0 elsewhere. */
  static Panel ones(VertexSet vertexSet, int width, int[] vertices, int[] columns) {
    Ranges ranges = vertexSet.ranges();
    return new Panel(
        vertexSet,
        width,
        vertexSet.generate(
            group -> {
              double[] rows = new double[Math.multiplyExact(ranges.size(group), width)];
              for (int i = 0; i < vertices.length; i++) {
                if (ranges.contains(group, vertices[i])) {
                  rows[(vertices[i] - ranges.start(group)) * width + columns[i]] = 1;
                }
              }
              return rows;
            }));
  }

  /** The values of the given entries. */
  static double[] read(Panel panel, int[] vertices, int[] columns) {
    Ranges ranges = panel.vertexSet().ranges();
    int width = panel.width();
    Buckets byGroup = Buckets.of(ranges.groupsOf(vertices), 0, ranges.groups());
    int[] order = byGroup.order();
    int[] starts = byGroup.starts();
    double[] found =
        Primitives.concat(
            panel
                .groups()
                .collect(
                    (group, rows) ->
                        Arrays.stream(order, starts[group], starts[group + 1])
                            .mapToDouble(
                                i -> rows[(vertices[i] - ranges.start(group)) * width + columns[i]])
                            .toArray()));
    double[] values = new double[vertices.length];
    Primitives.putRows(found, 1, order, values);
    return values;
  }

  /** The sum of each column. */
  static double[] sums(Panel panel) {
    return panel.dots(panel.map(entry -> 1));
  }

  /** The largest size of an entry in each column. */
  static double[] largest(Panel panel) {
    int width = panel.width();
    return Panel.reduce(
        Reduction.MAX,
        (first, in) -> {
          double[] folded = new double[width];
          for (int i = 0; i < in[0].length; i++) {
            folded[i % width] = Math.max(folded[i % width], Math.abs(in[0][i]));
          }
          return folded;
        },
        panel);
  }

  /** The first vertex with the largest entry of a persisted column that is nowhere negative. */
  static int argmax(Panel column) {
    double most = column.max();
    Panel.Summary first =
        (start, in) ->
            new double[] {
              IntStream.range(0, in[0].length)
                  .filter(row -> in[0][row] == most)
                  .mapToDouble(row -> start + row)
                  .findFirst()
                  .orElse(Double.POSITIVE_INFINITY)
            };
    return (int) Panel.reduce(Reduction.MIN, first, column)[0];
  }

  /** A view with each column multiplied by its own factor. */
  static Panel scaled(Panel panel, double[] factors) {
    return panel.map(entry -> 0).plus(panel, factors);
  }
}
