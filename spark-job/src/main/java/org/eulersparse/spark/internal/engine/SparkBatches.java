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
import org.eulersparse.internal.engine.Mail;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import scala.Tuple2;

/** Values in an RDD, any number to a partition. A value's index is that of its partition. */
class SparkBatches<T> implements Batches<T> {
  final SparkEngine engine;
  private final Scope owned;
  private Plan<T> plan;

  /** A message, and its place among all those of an exchange. */
  private record Letter<M>(int sender, long serial, M message) implements Serializable {}

  /** Takes charge of the scope, which holds the storage of kept values. */
  SparkBatches(SparkEngine engine, Plan<T> plan, Scope owned) {
    this.engine = engine;
    this.plan = plan;
    this.owned = owned;
  }

  final RDD<Parcel<T>> build(Scope scope) {
    return plan.build(scope);
  }

  @Override
  public final <R> List<R> collect(Task.Transform<T, R> summary) {
    List<R> all = new ArrayList<>();
    engine.fetch(scope -> Rdds.map(build(scope), summary)).forEach(all::addAll);
    return all;
  }

  @Override
  public final <M, R> Shards<R> exchange(
      Engine target, int count, Task.Scatter<T, M> scatter, Task.Transform<List<M>, R> gather) {
    if (target instanceof SparkEngine) {
      return new SparkShards<>(engine, count, scope -> shuffle(count, scatter, gather, scope));
    }
    List<List<M>> inboxes = Mail.sort(collect((i, value) -> Mail.from(i, value, scatter)), count);
    return target.generate(count, i -> gather.apply(i, inboxes.set(i, List.of())));
  }

  @Override
  public final void close() {
    plan =
        scope -> {
          throw new IllegalStateException("These shards were closed.");
        };
    owned.close();
  }

  private <M, R> RDD<Parcel<R>> shuffle(
      int count, Task.Scatter<T, M> scatter, Task.Transform<List<M>, R> gather, Scope scope) {
    RDD<Tuple2<Integer, Parcel<Letter<M>>>> sent =
        Rdds.mapPartitions(build(scope), (sender, parcels) -> post(sender, parcels, scatter));
    ShuffledRDD<Integer, Parcel<Letter<M>>, Parcel<Letter<M>>> delivered =
        new ShuffledRDD<>(sent, new HashPartitioner(count), Rdds.tag(), Rdds.tag(), Rdds.tag());
    scope.own(engine.janitor().hold(() -> delivered.cleanShuffleDependencies(true)));
    return Rdds.mapPartitions(
        delivered, (index, letters) -> Rdds.one(gather.apply(index, inOrder(letters))));
  }

  private static <T, M> Iterator<Tuple2<Integer, Parcel<Letter<M>>>> post(
      int sender, Iterator<Parcel<T>> parcels, Task.Scatter<T, M> scatter) {
    long[] serial = {0};
    return Rdds.each(
        Rdds.flatten(Rdds.each(parcels, parcel -> Mail.from(sender, parcel.value(), scatter))),
        mail ->
            new Tuple2<>(
                mail.target(), new Parcel<>(new Letter<>(sender, serial[0]++, mail.message()))));
  }

  private static <M> List<M> inOrder(Iterator<Tuple2<Integer, Parcel<Letter<M>>>> arrivals) {
    return Rdds.values(Rdds.each(arrivals, Tuple2::_2)).stream()
        .sorted(
            Comparator.<Letter<M>>comparingInt(Letter::sender).thenComparingLong(Letter::serial))
        .map(Letter::message)
        .toList();
  }
}
