package org.eulersparse.internal.api;

import java.util.List;
import java.util.function.Function;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Tuning;

/** Runs any job for an API, on a memory engine that lasts for one call, or as long as a walk. */
public final class MemoryJobs {
  private MemoryJobs() {}

  /** Runs a job on graphs that a report calls {@code data}. */
  public static <R> Finished<LocalTable, R> run(
      Job<R> job,
      Request request,
      List<Function<Engine, Batches<Rows>>> graphs,
      List<IdList> lists,
      String data) {
    Arguments given = Arguments.of(request.options(), lists);
    try (Engine engine = new MemoryEngine()) {
      return on(
          engine,
          request,
          pipeline -> {
            JobResult<R> result =
                job.algorithm().apply(JobRun.ofCall(job, pipeline, given, graphs, data));
            LocalTable table = LocalTable.of(result.rows());
            return new Finished<>(table, result.report(), RunLog.of(pipeline, List.of()));
          });
    }
  }

  public static OpenWalk walk(Request request, Function<Engine, Batches<Rows>> graph) {
    Engine engine = new MemoryEngine();
    try {
      return on(engine, request, pipeline -> new OpenWalk(pipeline, request, graph, List.of()));
    } catch (RuntimeException | OutOfMemoryError failure) {
      engine.close();
      throw failure;
    }
  }

  public static LocalTable ask(
      OpenWalk walk, Question question, Request request, List<IdList> lists) {
    return walk.ask(
        question,
        Arguments.of(request.options(), lists),
        answer -> {
          try (answer) {
            return LocalTable.of(answer);
          }
        });
  }

  private static <T> T on(Engine engine, Request request, Function<Pipeline, T> work) {
    return request.serve(
        () -> request.monitor().run(engine, Tuning.DEFAULT, StageStore.NONE, work));
  }
}
