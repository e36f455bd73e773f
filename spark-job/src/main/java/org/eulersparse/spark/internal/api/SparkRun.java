package org.eulersparse.spark.internal.api;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.internal.api.Monitor;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.spark.internal.engine.CheckpointStore;
import org.eulersparse.spark.internal.engine.Restarts;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.jspecify.annotations.Nullable;

/**
 * One job on Spark, for the API and the command line. Each attempt gets an engine of its own, a
 * lost executor starts another attempt, and success clears the checkpoints.
 *
 * @param notice is told of each restart and each resumed run, in a sentence for the user
 */
public record SparkRun(
    SparkSession session,
    Settings settings,
    Monitor monitor,
    @Nullable String checkpointDir,
    Consumer<String> notice) {

  /** Runs a job whose result needs nothing that the engine keeps. */
  public <T> T closing(BiFunction<SparkEngine, Pipeline, T> job) {
    return keeping(
        (engine, pipeline) -> {
          try (engine) {
            return job.apply(engine, pipeline);
          }
        });
  }

  /** Runs a job whose result takes over the engine. After a failure the engine is closed. */
  public <T> T keeping(BiFunction<SparkEngine, Pipeline, T> job) {
    return Restarts.run(settings, notice, () -> attempt(job));
  }

  private <T> T attempt(BiFunction<SparkEngine, Pipeline, T> job) {
    SparkEngine engine = new SparkEngine(session, settings);
    boolean handedOver = false;
    try {
      CheckpointStore saved =
          checkpointDir == null
              ? null
              : CheckpointStore.open(
                  engine,
                  checkpointDir,
                  stages ->
                      notice.accept(
                          "Resumed from "
                              + checkpointDir
                              + ": "
                              + String.join(", ", stages)
                              + "."));
      StageStore store = saved == null ? StageStore.NONE : saved;
      T result =
          monitor.run(engine, settings.tuning(), store, pipeline -> job.apply(engine, pipeline));
      if (saved != null) {

        saved.clear();
      }
      handedOver = true;
      return result;
    } finally {
      if (!handedOver) {
        engine.close();
      }
    }
  }
}
