package org.eulersparse.internal.api;

import java.util.function.Function;
import org.eulersparse.Cancellation;
import org.eulersparse.ProgressListener;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/** Who hears of a run's progress, and who can stop it. */
public record Monitor(ProgressListener listener, @Nullable Cancellation cancellation) {
  public static final Monitor NONE = new Monitor((stage, detail) -> {}, null);

  /** Runs a job, and cancels the engine if the handle is cancelled meanwhile. */
  public <T> T run(Engine engine, Tuning tuning, StageStore store, Function<Pipeline, T> job) {
    Runnable withdraw =
        cancellation == null ? () -> {} : cancellation.whenCancelled(engine::cancel);
    try {
      return job.apply(new Pipeline(engine, tuning, new Progress(engine, listener), store));
    } finally {
      withdraw.run();
    }
  }
}
