package org.eulersparse.spark.internal.engine;

import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkContext;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Labels and cancels the Spark jobs of one engine, and turns their failures into the exceptions
 * that the memory engine would throw.
 *
 * <p>Jobs carry a tag instead of a group of their own, so they stay in the caller's job group and
 * can be cancelled through it too.
 */
final class JobRunner {
  private final SparkContext context;
  private final String tag = "eulersparse-" + UUID.randomUUID();
  private String work = "eulersparse";
  private volatile boolean cancelled;

  JobRunner(SparkContext context) {
    this.context = context;
  }

  void describe(String description) {
    work = description;
  }

  /** Runs an action under this engine's labels, and gives the thread its own back. */
  <R> R run(Supplier<R> action) {
    checkCancelled();
    Properties callers = context.getLocalProperties();
    context.setLocalProperties((Properties) callers.clone());
    try {
      context.addJobTag(tag);
      context.setJobDescription(work);
      callSite(context, work);
      R result = action.get();
      checkCancelled();
      return result;
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      throw translate(failure);
    } finally {
      context.setLocalProperties(callers);
    }
  }

  /** Names the RDDs and stages that follow, which spares Spark a walk of the stack for each. */
  static void callSite(SparkContext context, String name) {
    context.setCallSite(name);
    context.setLocalProperty("callSite.long", name);
  }

  /** Builds an RDD whose stage has a name of its own, if one is given, within a running action. */
  <R> R naming(@Nullable String stage, Supplier<R> build) {
    if (stage == null) {
      return build.get();
    }
    callSite(context, stage);
    try {
      return build.get();
    } finally {
      callSite(context, work);
    }
  }

  void cancel() {
    cancelled = true;
    if (!context.isStopped()) {
      context.cancelJobsWithTag(tag);
    }
  }

  private RuntimeException translate(Exception failure) {
    if (failure instanceof InterruptedException) {
      cancel();
      Thread.currentThread().interrupt();
    }
    checkCancelled();
    for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
      if (cause instanceof BadInputException bad) {
        return bad;
      }
    }
    if (failure instanceof RuntimeException unchecked) {
      return unchecked;
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new IllegalStateException("Spark failed in \"" + work + "\": " + reason, failure);
  }

  private void checkCancelled() {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was cancelled.");
    }
  }
}
