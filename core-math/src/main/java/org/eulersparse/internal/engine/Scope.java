package org.eulersparse.internal.engine;

import java.util.ArrayDeque;
import java.util.Deque;

/** Closes all that was handed to it, last first. */
public final class Scope implements AutoCloseable {
  private final Deque<Kept> owned = new ArrayDeque<>();

  /** Something that holds an engine's storage. Closing it twice does no harm. */
  public interface Kept extends AutoCloseable {
    @Override
    void close();
  }

  /** Takes charge of a value and returns it. */
  public <T extends Kept> T own(T value) {
    owned.push(value);
    return value;
  }

  /** Takes charge of kept shards and returns them. */
  public <T> Shards<T> own(Shards<T> shards) {
    owned.push(shards::close);
    return shards;
  }

  /** Closes {@code old} and returns {@code next}, which was computed from it. */
  public static <T extends Kept> T replace(T old, T next) {
    old.close();
    return next;
  }

  @Override
  public void close() {
    while (!owned.isEmpty()) {
      owned.pop().close();
    }
  }
}
