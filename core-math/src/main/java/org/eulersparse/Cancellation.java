package org.eulersparse;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Stops runs from another thread. A cancelled run frees what it holds and throws {@link
 * java.util.concurrent.CancellationException}, as does any run started with this handle later.
 * Results that were already returned stay usable.
 */
public final class Cancellation {
  private final List<Runnable> actions = new CopyOnWriteArrayList<>();
  private volatile boolean cancelled;

  /** Creates a handle that is not cancelled. */
  public Cancellation() {}

  /** Asks the runs to stop, and returns without waiting for them. */
  public void cancel() {
    cancelled = true;
    actions.forEach(Runnable::run);
  }

  /** Whether {@link #cancel} was called. */
  public boolean isCancelled() {
    return cancelled;
  }

  /**
   * Runs an action on cancellation, at least once, and right now if that has already happened.
   *
   * @return what withdraws the action again
   */
  public Runnable whenCancelled(Runnable action) {
    actions.add(action);
    if (cancelled) {
      action.run();
    }
    return () -> actions.remove(action);
  }
}
