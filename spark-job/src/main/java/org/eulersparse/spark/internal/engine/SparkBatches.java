package org.eulersparse.spark.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.ShuffleRecord;
import org.eulersparse.internal.engine.Task;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Values in an RDD, any number to a partition. A value's index is that of its partition. */
class SparkBatches<T> implements Batches<T> {
  final SparkEngine engine;
  final RddPlan<T> plan;

  /** Null for a view. */
  final @Nullable PersistedRdd<T> storage;

  /**
   * The name of the Spark stage that an exchange of these values ends, if it has one of its own.
   */
  private final @Nullable String stageName;

  /** Routes by the first entry of a key: the target, then the sender, then the message's number. */
  private static final class ByTarget extends Partitioner {
    private static final long serialVersionUID = 1L;
    private final int count;

    ByTarget(int count) {
      this.count = count;
    }

    @Override
    public int numPartitions() {
      return count;
    }

    @Override
    public int getPartition(Object key) {
      return ((int[]) key)[0];
    }
  }

  SparkBatches(
      SparkEngine engine,
      RddPlan<T> plan,
      @Nullable PersistedRdd<T> storage,
      @Nullable String stageName) {
    this.engine = engine;
    this.plan = plan;
    this.storage = storage;
    this.stageName = stageName;
  }

  @Override
  public final <R> List<R> collect(Task.Transform<T, R> summary) {
    List<R> all = new ArrayList<>();
    engine.<R>fetch(plan.then((rdd, scope) -> Rdds.map(rdd, summary))).forEach(all::addAll);
    return all;
  }

  @Override
  public final <M, R> Shards<R> exchange(
      Engine target, int count, Task.Scatter<T, M> scatter, Task.Transform<List<M>, R> gather) {
    if (target instanceof SparkEngine) {
      return new SparkShards<>(
          engine, count, plan.then((rdd, scope) -> shuffle(rdd, count, scatter, gather, scope)));
    }
    List<List<M>> received =
        ShuffleRecord.sort(collect((i, value) -> ShuffleRecord.from(i, value, scatter)), count);
    return target.generate(count, i -> gather.apply(i, received.set(i, List.of())));
  }

  @Override
  public final void close() {
    if (storage != null) {
      storage.close();
    }
  }

  private <M, R> RDD<Payload<R>> shuffle(
      RDD<Payload<T>> values,
      int count,
      Task.Scatter<T, M> scatter,
      Task.Transform<List<M>, R> gather,
      Scope scope) {
    RDD<Tuple2<int[], Payload<M>>> sent =
        engine.jobs.naming(
            stageName,
            () ->
                Rdds.inFewTasks(
                    Rdds.mapPartitions(
                        values, (sender, payloads) -> write(sender, payloads, scatter))));
    ShuffledRDD<int[], Payload<M>, Payload<M>> delivered =
        new ShuffledRDD<>(sent, new ByTarget(count), Rdds.tag(), Rdds.tag(), Rdds.tag());
    scope.own(engine.cleanUpShuffle(delivered));
    return Rdds.mapPartitions(
        delivered, (index, records) -> Rdds.one(gather.apply(index, inOrder(records))));
  }

  private static <T, M> Iterator<Tuple2<int[], Payload<M>>> write(
      int sender, Iterator<Payload<T>> payloads, Task.Scatter<T, M> scatter) {
    int[] serial = {0};
    return Rdds.each(
        Rdds.flatten(
            Rdds.each(payloads, payload -> ShuffleRecord.from(sender, payload.value(), scatter))),
        record ->
            new Tuple2<>(
                new int[] {record.target(), sender, serial[0]++},
                Payload.packed(record.message())));
  }

  private static <M> List<M> inOrder(Iterator<Tuple2<int[], Payload<M>>> arrivals) {
    return Rdds.drain(arrivals).stream()
        .sorted((a, b) -> Arrays.compare(a._1(), b._1()))
        .map(arrival -> arrival._2().value())
        .toList();
  }
}
