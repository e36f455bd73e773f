package org.eulersparse.internal.engine;

import java.util.Iterator;

/**
 * Where shards live and their functions run.
 *
 * <p>An engine owns all that it keeps: {@link #close} frees whatever was not released. Functions
 * must be pure and must not change their arguments, since an engine may run them again, and shards
 * share arrays. One thread drives an engine; only {@link #cancel} may come from another.
 */
public interface Engine extends AutoCloseable {
  /** The name that reports give this engine. */
  String name();

  /** A view of {@code count} shards, each made from its index. */
  <T> Shards<T> generate(int count, Task.Make<T> make);

  /** Reads {@code parts} streams of batches, in parallel, and keeps the batches. */
  <T> Batches<T> load(int parts, Task.Make<Iterator<T>> read);

  /**
   * The engine for per-vertex data: this one, or a local one if the data is small enough. Shards of
   * the two may be joined and exchanged, and results do not depend on the choice.
   *
   * @param rowsPerPass how many vertex rows one pass over the arcs sends back
   */
  Engine forVertices(long rowsPerPass);

  /**
   * Labels connected components. Takes shards of vertex pairs {@code (a0, b0, a1, b1, ...)} and
   * returns persisted pairs of a vertex and the least vertex of its component, in any order.
   */
  Batches<int[]> components(Shards<int[]> pairs);

  /**
   * Says about how many bytes will be persisted at once. An engine with less memory then stores
   * shards in a smaller form, which changes no result.
   */
  void expectStorage(long bytes);

  /** Whether {@link #expectStorage} found memory short, so that shards are stored packed. */
  boolean packs();

  /** Computes all that was persisted and not yet read, if the engine puts such work off. */
  default void computePending() {}

  /** Names the work that follows, if the engine has a monitor to show it in. */
  default void describe(String work) {}

  /** Makes the running operation, and each later one, throw a {@code CancellationException}. */
  void cancel();

  @Override
  void close();
}
