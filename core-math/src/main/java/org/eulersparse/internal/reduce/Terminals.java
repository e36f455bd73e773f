package org.eulersparse.internal.reduce;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexSet;

/**
 * The vertices that a reduction keeps. In its result each has its place in this list as its number.
 *
 * @param vertices rising
 */
record Terminals(int[] vertices) implements Serializable {
  int count() {
    return vertices.length;
  }

  /** These, and the vertices from {@code first} on that were added to the graph. */
  Terminals plus(int first, int added) {
    return new Terminals(
        IntStream.concat(Arrays.stream(vertices), IntStream.range(first, first + added)).toArray());
  }

  /** A view of a column with a value for each terminal, and one for all other vertices. */
  Panel column(VertexSet vertexSet, double[] values, double elsewhere) {
    Ranges ranges = vertexSet.ranges();
    Task.Make<double[]> fill =
        group -> {
          double[] rows = new double[ranges.size(group)];
          Arrays.fill(rows, elsewhere);
          int first = below(ranges.start(group));
          int[] own = rowsIn(ranges, group);
          Primitives.putRows(Arrays.copyOfRange(values, first, first + own.length), 1, own, rows);
          return rows;
        };
    return new Panel(vertexSet, 1, vertexSet.generate(fill));
  }

  /** A view of a column that is 1 at the terminals, and else 0. */
  Panel marks(VertexSet vertexSet) {
    double[] ones = new double[count()];
    Arrays.fill(ones, 1);
    return column(vertexSet, ones, 0);
  }

  /** The terminals' entries of a column, on the driver. */
  double[] read(Panel column) {
    return Primitives.concat(restrict(column).groups().collect((group, rows) -> rows));
  }

  /** A view of the terminals' rows, each group of them where it lay. */
  Panel restrict(Panel panel) {
    Ranges ranges = panel.vertexSet().ranges();
    int width = panel.width();
    return new Panel(
        within(panel.vertexSet()),
        width,
        panel.groups().map((i, rows) -> Primitives.selectRows(rows, width, rowsIn(ranges, i))));
  }

  /** A view of the terminals' rows among all vertices, with zeros at the others. */
  Panel extend(Panel panel, VertexSet all) {
    Ranges ranges = all.ranges();
    int width = panel.width();
    Task.Transform<double[], double[]> pad =
        (group, own) -> {
          double[] rows = new double[Math.multiplyExact(ranges.size(group), width)];
          Primitives.putRows(own, width, rowsIn(ranges, group), rows);
          return rows;
        };
    return new Panel(all, width, panel.regroup(within(all)).groups().map(pad));
  }

  /** A view of the arcs that leave a terminal. */
  Arcs leaving(Arcs arcs) {
    return Arrivals.from(arcs, marks(arcs.vertexSet()));
  }

  private VertexSet within(VertexSet all) {
    return all.with(new Ranges(Arrays.stream(all.ranges().starts()).map(this::below).toArray()));
  }

  private int[] rowsIn(Ranges ranges, int group) {
    int first = ranges.start(group);
    return Arrays.stream(vertices, below(first), below(ranges.start(group + 1)))
        .map(vertex -> vertex - first)
        .toArray();
  }

  private int below(int vertex) {
    int found = Arrays.binarySearch(vertices, vertex);
    return found < 0 ? -1 - found : found;
  }
}
