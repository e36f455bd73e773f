package org.eulersparse.spark.internal.engine;

import java.util.List;
import java.util.Objects;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The storage behind persisted shards: a local checkpoint that is computed by the first job to read
 * it. So storing a value and summing it up take one job, and so do several steps in a row.
 *
 * <p>Until then it holds on to the storage that it is computed from, which its users may already
 * have closed. It is freed once it is closed and nothing waits to be computed from it.
 */
final class PersistedRdd<T> implements Persisted {
  /** A longer chain of uncomputed steps would hold too much storage, and make tasks large. */
  private static final int LONGEST_CHAIN = 8;

  private final SparkEngine engine;
  private final Scope storage = new Scope();

  /** The shuffles and broadcasts that computing it needs. */
  private final Scope temporary = new Scope();

  private @Nullable RddPlan<T> plan;
  private @Nullable RDD<Payload<T>> rdd;
  private int chain;
  private int holders = 1;
  private boolean closed;

  PersistedRdd(SparkEngine engine, RddPlan<T> plan) {
    this.engine = engine;
    this.plan = plan;
    plan.sources().forEach(source -> source.holders++);
    chain = 1 + plan.sources().stream().mapToInt(source -> source.chain).max().orElse(0);
    if (chain > LONGEST_CHAIN) {
      compute();
    }
  }

  /** The plan that reads this storage. */
  RddPlan<T> reader() {
    return new RddPlan<>(scope -> rdd(), List.of(this));
  }

  boolean isClosed() {
    return closed;
  }

  /** Whether it is still wanted, and no job has computed it yet. */
  boolean isPending() {
    return plan != null && !closed;
  }

  /** Runs a job that computes it, unless one already has. */
  void compute() {
    if (plan != null) {
      engine.supervise(
          () -> {
            Rdds.run(rdd(), (i, payloads) -> Rdds.drain(payloads).size());
            computed();
            return this;
          });
    }
  }

  /** Cuts the lineage, after a job has read all partitions. */
  void computed() {
    if (plan != null) {
      plan.sources().forEach(PersistedRdd::computed);
      rdd().doCheckpoint();
      dropPlan();
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      release();
    }
  }

  private RDD<Payload<T>> rdd() {
    if (rdd == null) {
      // A checkpointed RDD forgets its parents but not its function, so this one has none.
      boolean packs = engine.packs();
      RDD<Payload<T>> stored =
          Rdds.mapPartitions(
              Objects.requireNonNull(plan).build(temporary),
              (i, payloads) -> packs ? Rdds.each(payloads, Payload::smallest) : payloads);
      int id = stored.id();
      SparkContext context = stored.context();
      // RDD.unpersist would log a warning about every local checkpoint.
      storage.own(engine.cleaner.hold(() -> context.unpersistRDD(id, true)));
      rdd = stored.persist(engine.storageLevel()).localCheckpoint();
    }
    return rdd;
  }

  private void release() {
    if (--holders == 0) {
      dropPlan();
      storage.close();
    }
  }

  private void dropPlan() {
    if (plan != null) {
      temporary.close();
      plan.sources().forEach(PersistedRdd::release);
      plan = null;
      chain = 0;
    }
  }
}
