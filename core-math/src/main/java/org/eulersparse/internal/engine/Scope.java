package org.eulersparse.internal.engine;

import java.util.ArrayDeque;
import java.util.Deque;

/** Closes all that was handed to it, last first. */
public final class Scope implements AutoCloseable {
  private final Deque<Persisted> owned = new ArrayDeque<>();

  /** Takes charge of a value and returns it. */
  public <T extends Persisted> T own(T value) {
    owned.push(value);
    return value;
  }

  /** Closes {@code old} and returns {@code next}, which was computed from it. */
  public static <T extends Persisted> T replace(T old, T next) {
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
