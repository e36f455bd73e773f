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
final class Courier {
  /** What is on its way within this JVM, by ticket. */
  private static final Map<String, Object> SHELF = new ConcurrentHashMap<>();

  private final SparkContext context;
  private final Janitor janitor;
  private boolean undecided;
  private boolean byReference;

  /** A value that tasks can ask for. */
  interface Sent<T> extends Serializable {
    T get();
  }

  Courier(SparkContext context, Janitor janitor, boolean mayShare) {
    this.context = context;
    this.janitor = janitor;
    this.undecided = mayShare && context.isLocal();
  }

  /** Makes a value available to tasks until the scope closes. */
  <T> Sent<T> send(T value, Scope scope) {
    if (byReference()) {
      return shelve(value, scope);
    }
    Broadcast<Parcel<T>> broadcast = context.broadcast(new Parcel<>(value), Rdds.tag());
    scope.own(janitor.hold(() -> broadcast.destroy(true)));
    return () -> broadcast.value().value();
  }

  /** Runs one job and returns the values of each partition. */
  <T> List<List<T>> fetch(RDD<Parcel<T>> rdd) {
    if (!byReference()) {
      return Rdds.run(rdd, (index, parcels) -> new Parcel<>(Rdds.values(parcels))).stream()
          .map(Parcel::value)
          .toList();
    }
    Map<Integer, List<T>> results = new ConcurrentHashMap<>();
    try (Scope scope = new Scope()) {
      Sent<Map<Integer, List<T>>> tray = shelve(results, scope);
      Rdds.run(rdd, (index, parcels) -> tray.get().put(index, Rdds.values(parcels)) == null);
    }
    return IntStream.range(0, rdd.getNumPartitions()).mapToObj(results::get).toList();
  }

  /** Asks a task, since even a local executor may load this class a second time. */
  private boolean byReference() {
    if (undecided) {
      try (Scope scope = new Scope()) {
        String ticket = ticket(true, scope);
        RDD<Boolean> probe = Rdds.make(context, 1, index -> Collections.emptyIterator());
        byReference = Rdds.run(probe, (index, nothing) -> SHELF.containsKey(ticket)).get(0);
      }
      undecided = false;
    }
    return byReference;
  }

  @SuppressWarnings("unchecked")
  private <T> Sent<T> shelve(T value, Scope scope) {
    String ticket = ticket(value, scope);
    return () -> (T) Objects.requireNonNull(SHELF.get(ticket), "The job has ended.");
  }

  private String ticket(Object value, Scope scope) {
    String ticket = UUID.randomUUID().toString();
    scope.own(janitor.hold(() -> SHELF.remove(ticket)));
    SHELF.put(ticket, value);
    return ticket;
  }
}
