package org.eulersparse.internal.api;

import java.util.List;
import java.util.function.Function;
import org.eulersparse.Cancellation;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.solve.NotConvergedException;

/**
 * A walk that owns its engine between the calls of an API. Its methods may come from any thread.
 */
public final class OpenWalk implements AutoCloseable {
  private final Engine engine;
  private final WalkJobs jobs;
  private final List<String> warnings;
  private final Runnable withdraw;
  private boolean closed;

  /** Takes over the engine. */
  public OpenWalk(Engine engine, WalkJobs jobs, Monitor monitor, List<String> warnings) {
    this.engine = engine;
    this.jobs = jobs;
    this.warnings = warnings;
    Cancellation cancellation = monitor.cancellation();
    this.withdraw = cancellation == null ? () -> {} : cancellation.whenCancelled(engine::cancel);
  }

  /** Asks a question, and throws only exceptions of public types. */
  public synchronized <T> T ask(Function<WalkJobs, T> question) {
    if (closed) {
      throw new IllegalStateException("This walk is closed.");
    }
    try {
      return question.apply(jobs);
    } catch (NotConvergedException e) {
      ArithmeticException failure = new ArithmeticException(e.getMessage());
      failure.initCause(e);
      throw failure;
    }
  }

  /** Frees the graph and its factors, and leaves the answers. */
  public synchronized void freeGraph() {
    jobs.close();
  }

  public synchronized WalkReport report() {
    return jobs.report(warnings);
  }

  @Override
  public synchronized void close() {
    closed = true;
    withdraw.run();
    engine.close();
  }
}
