package org.eulersparse.spark.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.storage.StorageStatus;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.spark.internal.graphx.LeastLabels;

/**
 * Holds shards in the executors and runs their functions as Spark tasks.
 *
 * <p>Persisted shards are local checkpoints: in memory, spilling to disk, with their lineage cut.
 * So a run of any length has short task descriptions, but an executor that dies takes its shards
 * along. Replicas prevent that, and {@link Restarts} recovers from it.
 *
 * <p>The session stays the caller's: it is neither configured nor stopped here, and the calling
 * thread's local properties are as before whenever a method returns.
 */
public final class SparkEngine implements Engine {
  private final SparkSession session;
  private final SparkContext context;
  private final Settings settings;
  final JobRunner jobs;
  final StorageCleaner cleaner;
  final DriverTransport transport;
  private final MemoryEngine driver = new MemoryEngine();

  /** What was persisted and may not have been computed yet, the latest first. */
  private final Deque<PersistedRdd<?>> pending = new ArrayDeque<>();

  /** Whether the executors are too small to hold the run's shards as objects. */
  private boolean packed;

  /** An engine with the session's own {@code spark.eulersparse.*} settings. */
  public SparkEngine(SparkSession session) {
    this(session, Settings.of(session));
  }

  public SparkEngine(SparkSession session, Settings settings) {
    this.session = session;
    this.context = session.sparkContext();
    this.settings = settings;
    this.jobs = new JobRunner(context);
    this.cleaner = new StorageCleaner(context);
    this.transport = new DriverTransport(context, cleaner, settings.shareHeap());
  }

  public SparkSession session() {
    return session;
  }

  public Settings settings() {
    return settings;
  }

  /** Computes and keeps the records of an RDD. */
  public <T> Batches<T> adopt(JavaRDD<T> records) {
    return batches(
        scope ->
            Rdds.mapPartitions(records.rdd(), (index, values) -> Rdds.each(values, Payload::new)));
  }

  /**
   * The shards, of this engine or of its engine for vertices, as an RDD with one in each partition.
   * It can be used until they or this engine are closed.
   */
  public <T> JavaRDD<T> rdd(Shards<T> shards) {
    SparkShards<T> here = onSpark(shards);
    RDD<T> values =
        supervise(
            () ->
                Rdds.mapPartitions(
                    here.plan.withComputedSources().build(new Scope()),
                    // Read to the end at once, since a caller such as show() stops early.
                    (i, payloads) -> Rdds.values(payloads).iterator()));
    return JavaRDD.fromRDD(values, Rdds.tag());
  }

  /**
   * Runs Spark actions as this engine runs its own: described, open to {@link #cancel}, and with a
   * task's {@link BadInputException} thrown as itself.
   */
  public <R> R supervise(Supplier<R> actions) {
    return jobs.run(actions);
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public <T> Shards<T> generate(int count, Task.Make<T> make) {
    return new SparkShards<>(
        this,
        count,
        RddPlan.of(scope -> Rdds.make(context, count, index -> Rdds.one(make.apply(index)))));
  }

  @Override
  public <T> Batches<T> load(int parts, Task.Make<Iterator<T>> read) {
    return batches(
        scope -> Rdds.make(context, parts, index -> Rdds.each(read.apply(index), Payload::new)));
  }

  @Override
  public Engine forVertices(long rowsPerPass) {
    return rowsPerPass < settings.driverRows() ? driver : this;
  }

  @Override
  public Batches<int[]> components(Shards<int[]> pairs) {
    try (Shards<int[]> kept = onSpark(pairs).persist();
        Scope scope = new Scope()) {
      JavaRDD<int[]> edges = rdd(kept);
      JavaRDD<int[]> labels =
          supervise(
              () -> {
                scope.own(cleaner.hold(LibraryStorage.monitor(context, "GraphX")::free));
                return LeastLabels.of(edges);
              });
      return adopt(labels);
    }
  }

  @Override
  public void expectStorage(long bytes) {
    long available =
        Arrays.stream(context.env().blockManager().master().getStorageStatus())
            .filter(status -> context.isLocal() || !status.blockManagerId().isDriver())
            .mapToLong(StorageStatus::maxMem)
            .sum();
    packed |= bytes > available / settings.replicas();
  }

  @Override
  public boolean packs() {
    return packed;
  }

  @Override
  public void computePending() {
    while (!pending.isEmpty()) {
      PersistedRdd<?> latest = pending.pop();
      if (latest.isPending()) {
        latest.compute();
      }
    }
  }

  @Override
  public void describe(String work) {
    jobs.describe(work);
  }

  @Override
  public void cancel() {
    driver.cancel();
    jobs.cancel();
  }

  @Override
  public void close() {
    driver.close();
    cleaner.close();
  }

  StorageLevel storageLevel() {
    return settings.storage();
  }

  /** What deletes the files of this shuffle, and of no shuffle before it, when it is closed. */
  Persisted cleanUpShuffle(RDD<?> shuffled) {
    int id = ((ShuffleDependency<?, ?, ?>) Rdds.firstDependency(shuffled)).shuffleId();
    return cleaner.hold(
        () -> {
          if (context.cleaner().isDefined()) {
            context.cleaner().get().doCleanupShuffle(id, true);
          }
        });
  }

  /** Runs a plan and brings the values of each partition to the driver. */
  <T> List<List<T>> fetch(RddPlan<T> plan) {
    try (Scope scope = new Scope()) {
      plan.checkOpen();
      return supervise(
          () -> {
            List<List<T>> values = transport.fetch(plan.build(scope));
            plan.sources().forEach(PersistedRdd::computed);
            return values;
          });
    }
  }

  /** Storage for the records of a plan, which the next job that reads it computes. */
  <T> PersistedRdd<T> persist(RddPlan<T> plan) {
    plan.checkOpen();
    PersistedRdd<T> storage = new PersistedRdd<>(this, plan);
    pending.removeIf(earlier -> !earlier.isPending());
    pending.push(storage);
    return storage;
  }

  private <T> Batches<T> batches(Function<Scope, RDD<Payload<T>>> builder) {
    PersistedRdd<T> storage = persist(RddPlan.of(builder));
    storage.compute();
    return new SparkBatches<>(this, storage.reader(), storage, null);
  }

  private <T> SparkShards<T> onSpark(Shards<T> shards) {
    return (SparkShards<T>)
        (shards instanceof SparkShards
            ? shards
            : generate(shards.count(), i -> i)
                .<T, T>join(shards, i -> new int[] {i}, (i, unused, own) -> own.get(0)));
  }
}
