package org.eulersparse.internal.engine;

import java.io.Serializable;

/** The shapes of the functions that engines run. They capture only serializable values. */
public final class Task {
  private Task() {}

  /** Makes a value from an index. */
  @FunctionalInterface
  public interface Make<R> extends Serializable {
    R apply(int index);
  }

  /** Turns a shard into another. */
  @FunctionalInterface
  public interface Transform<T, R> extends Serializable {
    R apply(int index, T value);
  }

  /** Combines a shard with a second value. */
  @FunctionalInterface
  public interface Combine<T, U, R> extends Serializable {
    R apply(int index, T value, U other);
  }

  /** Sends messages from a value. */
  @FunctionalInterface
  public interface Scatter<T, M> extends Serializable {
    void apply(int index, T value, ShuffleWriter<M> shuffle);
  }

  /** Takes the messages of a {@link Scatter}. */
  @FunctionalInterface
  public interface ShuffleWriter<M> {
    void send(int target, M message);
  }
}
