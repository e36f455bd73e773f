package org.eulersparse.spark.internal.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkContext;
import org.eulersparse.internal.engine.Persisted;
import org.slf4j.LoggerFactory;

/**
 * Frees cached blocks, shuffle files and broadcasts as soon as they are released, on a thread of
 * its own. Spark would wait for a garbage collection on the driver, which may never come.
 */
final class StorageCleaner implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;

  private final SparkContext context;
  private final Map<Object, Runnable> held = new ConcurrentHashMap<>();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread worker = new Thread(work, "eulersparse-storage-cleaner");
            worker.setDaemon(true);
            return worker;
          });

  StorageCleaner(SparkContext context) {
    this.context = context;
  }

  /** Runs {@code free} once: when the result is closed, or else when the cleaner is. */
  Persisted hold(Runnable free) {
    if (thread.isShutdown()) {
      throw new IllegalStateException("This engine was closed.");
    }
    Object key = new Object();
    held.put(key, free);
    return () -> release(key);
  }

  /** Frees all that is still held, and waits until it is gone. */
  @Override
  public void close() {
    held.keySet().forEach(this::release);
    thread.shutdown();
    boolean interrupted = Thread.interrupted();
    try {
      if (!thread.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        LoggerFactory.getLogger(StorageCleaner.class)
            .warn("Executors are slow to free their blocks.");
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void release(Object key) {
    Runnable free = held.remove(key);
    if (free != null) {
      thread.execute(() -> freeNow(free));
    }
  }

  private void freeNow(Runnable free) {
    try {
      free.run();
    } catch (Exception failure) {
      // A lost executor cannot answer, and a stopped context has freed everything.
      if (!context.isStopped()) {
        LoggerFactory.getLogger(StorageCleaner.class).info("Could not free a block.", failure);
      }
    }
  }
}
