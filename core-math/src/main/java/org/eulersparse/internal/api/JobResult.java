package org.eulersparse.internal.api;

import java.util.function.Function;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.rows.ColumnBatch;
import org.jspecify.annotations.Nullable;

/**
 * What any job returns. It lasts until the engine closes.
 *
 * @param rows batches of the declared columns, or null if there are none
 * @param report makes the report from the log of the whole call, which may go on to write the rows
 * @param directed whether the rows are arcs even if the input's were edges
 */
public record JobResult<R>(
    @Nullable Shards<? extends ColumnBatch> rows, Function<RunLog, R> report, boolean directed) {
  /** A result whose rows, if they are a graph's, are edges if the input's were. */
  public JobResult(@Nullable Shards<? extends ColumnBatch> rows, Function<RunLog, R> report) {
    this(rows, report, false);
  }
}
