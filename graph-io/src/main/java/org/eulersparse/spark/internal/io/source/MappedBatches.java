package org.eulersparse.spark.internal.io.source;

import java.util.List;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.rows.Rows;

/** A view of other batches as rows. Closing it closes them. */
public record MappedBatches<T>(Batches<T> batches, Task.Transform<T, Rows> rows)
    implements Batches<Rows> {
  @Override
  public <R> List<R> collect(Task.Transform<Rows, R> summary) {
    Task.Transform<T, Rows> map = rows;
    return batches.collect((i, batch) -> summary.apply(i, map.apply(i, batch)));
  }

  @Override
  public <M, R> Shards<R> exchange(
      Engine target, int count, Task.Scatter<Rows, M> scatter, Task.Transform<List<M>, R> gather) {
    Task.Transform<T, Rows> map = rows;
    return batches.<M, R>exchange(
        target, count, (i, batch, outbox) -> scatter.apply(i, map.apply(i, batch), outbox), gather);
  }

  @Override
  public void close() {
    batches.close();
  }
}
