package org.eulersparse.spark.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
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

  /** A message, and its place among all those of an exchange. */
  private record OrderedMessage<M>(int sender, long serial, M message) implements Serializable {}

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
    RDD<Tuple2<Integer, Payload<OrderedMessage<M>>>> sent =
        engine.jobs.naming(
            stageName,
            () ->
                Rdds.mapPartitions(values, (sender, payloads) -> write(sender, payloads, scatter)));
    ShuffledRDD<Integer, Payload<OrderedMessage<M>>, Payload<OrderedMessage<M>>> delivered =
        new ShuffledRDD<>(sent, new HashPartitioner(count), Rdds.tag(), Rdds.tag(), Rdds.tag());
    scope.own(engine.cleanUpShuffle(delivered));
    return Rdds.mapPartitions(
        delivered, (index, records) -> Rdds.one(gather.apply(index, inOrder(records))));
  }

  private static <T, M> Iterator<Tuple2<Integer, Payload<OrderedMessage<M>>>> write(
      int sender, Iterator<Payload<T>> payloads, Task.Scatter<T, M> scatter) {
    long[] serial = {0};
    return Rdds.each(
        Rdds.flatten(
            Rdds.each(payloads, payload -> ShuffleRecord.from(sender, payload.value(), scatter))),
        record ->
            new Tuple2<>(
                record.target(),
                new Payload<>(new OrderedMessage<>(sender, serial[0]++, record.message()))));
  }

  private static <M> List<M> inOrder(
      Iterator<Tuple2<Integer, Payload<OrderedMessage<M>>>> arrivals) {
    return Rdds.values(Rdds.each(arrivals, Tuple2::_2)).stream()
        .sorted(
            Comparator.<OrderedMessage<M>>comparingInt(OrderedMessage::sender)
                .thenComparingLong(OrderedMessage::serial))
        .map(OrderedMessage::message)
        .toList();
  }
}
