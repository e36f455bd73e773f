package org.eulersparse.spark.internal.engine;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.eulersparse.internal.engine.Scope;

/**
 * Carries values between the driver and the tasks: as broadcasts and task results on a cluster, and
 * by reference when the tasks run in the driver's JVM. Shards are immutable, so both are the same.
 */
final class DriverTransport {
  /** What is on its way within this JVM, by key. */
  private static final Map<String, Object> SHARED = new ConcurrentHashMap<>();

  private final SparkContext context;
  private final StorageCleaner cleaner;
  private boolean undecided;
  private boolean byReference;

  /** A value that tasks can ask for. */
  interface Sent<T> extends Serializable {
    T get();
  }

  DriverTransport(SparkContext context, StorageCleaner cleaner, boolean mayShare) {
    this.context = context;
    this.cleaner = cleaner;
    this.undecided = mayShare && context.isLocal();
  }

  /** Makes a value available to tasks until the scope closes. */
  <T> Sent<T> send(T value, Scope scope) {
    if (byReference()) {
      return share(value, scope);
    }
    Broadcast<Payload<T>> broadcast = context.broadcast(new Payload<>(value), Rdds.tag());
    scope.own(cleaner.hold(() -> broadcast.destroy(true)));
    return () -> broadcast.value().value();
  }

  /** Runs one job and returns the values of each partition. */
  <T> List<List<T>> fetch(RDD<Payload<T>> rdd) {
    if (!byReference()) {
      return Rdds.run(rdd, (index, payloads) -> new Payload<>(Rdds.values(payloads))).stream()
          .map(Payload::value)
          .toList();
    }
    Map<Integer, List<T>> results = new ConcurrentHashMap<>();
    try (Scope scope = new Scope()) {
      Sent<Map<Integer, List<T>>> sink = share(results, scope);
      Rdds.run(rdd, (index, payloads) -> sink.get().put(index, Rdds.values(payloads)) == null);
    }
    return IntStream.range(0, rdd.getNumPartitions()).mapToObj(results::get).toList();
  }

  /** Asks a task, since even a local executor may load this class a second time. */
  private boolean byReference() {
    if (undecided) {
      try (Scope scope = new Scope()) {
        String key = register(true, scope);
        RDD<Boolean> probe = Rdds.make(context, 1, index -> Collections.emptyIterator());
        byReference = Rdds.run(probe, (index, nothing) -> SHARED.containsKey(key)).get(0);
      }
      undecided = false;
    }
    return byReference;
  }

  @SuppressWarnings("unchecked")
  private <T> Sent<T> share(T value, Scope scope) {
    String key = register(value, scope);
    return () -> (T) Objects.requireNonNull(SHARED.get(key), "The job has ended.");
  }

  private String register(Object value, Scope scope) {
    String key = UUID.randomUUID().toString();
    scope.own(cleaner.hold(() -> SHARED.remove(key)));
    SHARED.put(key, value);
    return key;
  }
}
