package org.eulersparse.spark.internal.engine;

import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Finds the RDDs that a library cached and the shuffles that it ran, so that they can be freed.
 * They are known by their call site, which leaves those of the caller's other threads alone.
 */
final class LibraryStorage extends SparkListener {
  private static final long PATIENCE_MILLIS = 10_000;

  private final SparkContext context;
  private final String site;
  private final Set<Integer> shuffles = ConcurrentHashMap.newKeySet();

  private LibraryStorage(SparkContext context, String library) {
    this.context = context;
    this.site = library + " " + UUID.randomUUID();
  }

  /** Starts to watch what this thread does, until its call site changes. */
  static LibraryStorage monitor(SparkContext context, String library) {
    LibraryStorage leftovers = new LibraryStorage(context, library);
    context.addSparkListener(leftovers);
    JobRunner.callSite(context, leftovers.site);
    return leftovers;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    Option<Object> shuffle = event.stageInfo().shuffleDepId();
    if (shuffle.isDefined() && event.stageInfo().name().equals(site)) {
      shuffles.add((Integer) shuffle.get());
    }
  }

  /** Stops watching, and frees all that was seen. */
  void free() {
    try {
      context.listenerBus().waitUntilEmpty(PATIENCE_MILLIS);
    } catch (TimeoutException e) {
      LoggerFactory.getLogger(LibraryStorage.class)
          .info("Some shuffles are left to Spark's cleaner.", e);
    }
    context.removeSparkListener(this);
    JavaSparkContext.fromSparkContext(context).getPersistentRDDs().values().stream()
        .filter(cached -> cached.rdd().toString().endsWith(site))
        .forEach(cached -> context.unpersistRDD(cached.id(), true));
    if (context.cleaner().isDefined()) {
      shuffles.forEach(shuffle -> context.cleaner().get().doCleanupShuffle(shuffle, true));
    }
  }
}
