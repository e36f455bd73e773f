package org.eulersparse.internal.engine;

import java.util.List;

/** Values spread over an engine, in no order that a result may depend on. */
public interface Batches<T> extends Persisted {
  /** Brings a small summary of every value to the driver. */
  <R> List<R> collect(Task.Transform<T, R> summary);

  /**
   * A view of {@code count} shards on {@code target}, each gathered from the messages sent to it.
   * Messages from {@link Shards} arrive in order of sender, then of sending.
   */
  <M, R> Shards<R> exchange(
      Engine target, int count, Task.Scatter<T, M> scatter, Task.Transform<List<M>, R> gather);

  /** Frees what is persisted. */
  @Override
  void close();
}
