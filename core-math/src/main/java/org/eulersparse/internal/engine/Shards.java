package org.eulersparse.internal.engine;

import java.util.Iterator;
import java.util.List;

/**
 * A numbered list of large immutable values, one per task.
 *
 * <p>Shards are either <em>persisted</em>, and can be used until closed, or a <em>view</em>, which
 * is computed when {@link #persist}, {@link #collect} or {@link #iterator} consumes it. A view that
 * comes from a join or an exchange is consumed once, and before its sources are closed.
 */
public interface Shards<T> extends Batches<T> {
  /** The number of shards. */
  int count();

  /**
   * A view of the same shards. An exchange from it ends a stage that monitoring calls by this name.
   */
  Shards<T> named(String stage);

  /** A view with each shard transformed. */
  <R> Shards<R> map(Task.Transform<T, R> transform);

  /** A view that combines shards of equal index. The other may lie on the engine for vertices. */
  <U, R> Shards<R> zip(Shards<U> other, Task.Combine<T, U, R> combine);

  /**
   * A view that gives shard {@code i} the shards of {@code side} numbered {@code needs(i)}, in that
   * order. The side may lie on the engine for vertices.
   */
  <U, R> Shards<R> join(
      Shards<U> side, Task.Make<int[]> needs, Task.Combine<T, List<U>, R> combine);

  /**
   * Stores the shards. An engine may put off computing them until they are first read, but their
   * sources can be closed at once.
   */
  Shards<T> persist();

  /** Brings a small summary of every shard to the driver, in order. */
  @Override
  <R> List<R> collect(Task.Transform<T, R> summary);

  /** Brings the shards to the driver one at a time, in order. */
  Iterator<T> iterator();
}
