package org.eulersparse.internal.api;

import java.util.List;
import java.util.function.Function;
import org.eulersparse.Cancellation;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Rows;

/**
 * A walk that owns its engine between the calls of an API. Its methods may come from any thread.
 */
public final class OpenWalk implements AutoCloseable {
  private final Engine engine;
  private final Request request;
  private final WalkJobs jobs;
  private final List<String> warnings;
  private final Runnable withdraw;
  private boolean closed;

  /**
   * Reads and indexes a graph, and takes over the pipeline's engine.
   *
   * @param warnings those of the reader, complete once the graph is read
   */
  public OpenWalk(
      Pipeline pipeline,
      Request request,
      Function<Engine, Batches<Rows>> graph,
      List<String> warnings) {
    pipeline.progress().stage("read", "");
    this.engine = pipeline.engine();
    this.request = request;
    this.jobs = new WalkJobs(pipeline, graph.apply(engine), request.options());
    this.warnings = warnings;
    Cancellation cancellation = request.monitor().cancellation();
    this.withdraw = cancellation == null ? () -> {} : cancellation.whenCancelled(engine::cancel);
  }

  /** Asks a question, and hands the persisted answer to {@code take}, which then owns it. */
  public synchronized <T> T ask(
      Question question, Arguments given, Function<Shards<? extends ColumnBatch>, T> take) {
    if (closed) {
      throw new IllegalStateException("This walk is closed.");
    }
    return request.serve(
        () -> take.apply(jobs.answer(question.job().name(), question.algorithm(), given)));
  }

  /** Frees the graph and its factors, and leaves the answers. */
  public synchronized void freeGraph() {
    jobs.close();
  }

  public synchronized WalkSummary report() {
    return jobs.report(warnings);
  }

  @Override
  public synchronized void close() {
    closed = true;
    withdraw.run();
    engine.close();
  }
}
