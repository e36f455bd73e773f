package org.eulersparse.spark.internal.io.write;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.ColumnBatch;
import org.jspecify.annotations.Nullable;

/**
 * A result to write, in any format.
 *
 * @param name the output, as the user gave it
 * @param ids the names of the columns of ids
 * @param numbers the names of the columns after them
 * @param undirected whether each row is an edge
 * @param escapeFormulas whether an id that a spreadsheet would run gets an apostrophe before it
 * @param report for a folder, the report to put inside; it is asked for once the rows are written
 */
public record WriteRequest(
    String name,
    List<String> ids,
    List<String> numbers,
    Shards<ColumnBatch> rows,
    boolean undirected,
    boolean escapeFormulas,
    @Nullable Supplier<String> report,
    Consumer<String> warn) {
  /** Warns that the format has no place for so many vertices without arcs. */
  public void warnIfIsolated(long isolated) {
    if (isolated > 0) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "a list of arcs has no place for the vertices without any (%,d), which count in PageRank."
                  + " A .mtx file or a Parquet folder keeps them.",
              isolated));
    }
  }
}
