package org.eulersparse.internal.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.krylov.ColumnList;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.VertexValues;

/** Answers with several numbers for each vertex, as rows. They stay where the vertices lie. */
record ColumnTables(VertexIds ids) {
  /** The most rows that a group of vertices can hold, with a margin. */
  static final int MAX_GROUP_ROWS = 1 << 28;

  /**
   * Refuses so many rows for each vertex, each of a kind such as "times", if they cannot be held.
   */
  void check(int each, String kind) {
    Ranges ranges = ids.vertexSet().ranges();
    int largest = IntStream.range(0, ranges.groups()).map(ranges::size).max().orElse(0);
    if ((long) each * largest > MAX_GROUP_ROWS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d %s are too many for %,d vertices. Ask for at most %,d at once.",
              each,
              kind,
              ranges.vertices(),
              MAX_GROUP_ROWS / largest));
    }
  }

  /**
   * Persisted rows of an id, a label and some numbers: for each label in turn, a row for each
   * vertex.
   *
   * @param columns the same number of them for each label
   */
  Shards<ColumnBatch> labelled(double[] labels, ColumnList columns) {
    int width = columns.size() / labels.length;
    Task.Combine<Ids, List<double[]>, ColumnBatch> unfold =
        (group, own, values) -> {
          double[] label = new double[own.size() * labels.length];
          Arrays.setAll(label, row -> labels[row / own.size()]);
          List<double[]> numbers = new ArrayList<>(List.of(label));
          for (int c = 0; c < width; c++) {
            numbers.add(
                Primitives.concat(
                    IntStream.iterate(c, at -> at < values.size(), at -> at + width)
                        .mapToObj(values::get)
                        .toList()));
          }
          return new ColumnBatch.Of(List.of(repeated(own, labels.length)), numbers);
        };
    return ids.groups().zip(columns.groups(), unfold).persist();
  }

  /** Persisted rows of an id and a number: for each column in turn, a row for each vertex. */
  Shards<VertexValues> stacked(ColumnList columns) {
    Task.Combine<Ids, List<double[]>, VertexValues> unfold =
        (group, own, values) ->
            new VertexValues(repeated(own, values.size()), Primitives.concat(values));
    return ids.groups().zip(columns.groups(), unfold).persist();
  }

  private static Ids repeated(Ids own, int times) {
    return Ids.concat(Collections.nCopies(times, own));
  }
}
