package org.eulersparse.spark.internal.engine;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Starts a run again when an executor took persisted shards with it. Runs are deterministic, so the
 * result is the same; with a {@link CheckpointStore}, finished stages are not repeated.
 */
public final class Restarts {
  /** Spark has no exception class for a missing local checkpoint, only these words. */
  private static final String LOST_BLOCK = "Checkpoint block rdd_";

  private Restarts() {}

  /**
   * Calls {@code attempt} until it succeeds, fails for another reason, or has used up the restarts.
   *
   * @param notice is told of each restart, in a sentence for the user
   * @param attempt opens a {@link SparkEngine} of its own, and closes it on failure
   */
  public static <R> R run(Settings settings, Consumer<String> notice, Supplier<R> attempt) {
    for (int restart = 1; ; restart++) {
      try {
        return attempt.get();
      } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
        if (ExceptionUtils.getThrowableList(failure).stream().noneMatch(Restarts::lostShards)) {
          throw failure;
        } else if (restart > settings.restarts()) {
          throw new IllegalStateException(
              "An executor was lost with its blocks, and no restart is left"
                  + " (spark.eulersparse.restarts). If executors run out of memory, give them more"
                  + " or lower spark.eulersparse.blockArcs; if they are taken away, set"
                  + " spark.eulersparse.replicas=2.",
              failure);
        }
        notice.accept(
            "An executor was lost with its blocks. Starting again (restart %s of at most %s)."
                .formatted(restart, settings.restarts()));
      }
    }
  }

  private static boolean lostShards(Throwable failure) {
    return String.valueOf(failure.getMessage()).contains(LOST_BLOCK);
  }
}
