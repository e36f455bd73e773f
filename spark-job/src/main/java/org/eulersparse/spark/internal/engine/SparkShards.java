package org.eulersparse.spark.internal.engine;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.jspecify.annotations.Nullable;

/** Shards of the {@link SparkEngine}: an RDD with one record in each partition. */
final class SparkShards<T> extends SparkBatches<T> implements Shards<T> {
  private final int count;

  /** A view. */
  SparkShards(SparkEngine engine, int count, RddPlan<T> plan) {
    this(engine, count, plan, null, null);
  }

  private SparkShards(
      SparkEngine engine,
      int count,
      RddPlan<T> plan,
      @Nullable PersistedRdd<T> storage,
      @Nullable String stageName) {
    super(engine, plan, storage, stageName);
    this.count = count;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Shards<T> named(String stage) {
    return new SparkShards<>(engine, count, plan, null, stage);
  }

  @Override
  public <R> Shards<R> map(Task.Transform<T, R> transform) {
    return view(plan.then((rdd, scope) -> Rdds.map(rdd, transform)));
  }

  @Override
  public <U, R> Shards<R> zip(Shards<U> other, Task.Combine<T, U, R> combine) {
    if (!(other instanceof SparkShards<U> second)) {
      return join(
          other, i -> new int[] {i}, (i, value, own) -> combine.apply(i, value, own.get(0)));
    }
    return view(plan.<Map.Entry<T, U>>then((rdd, scope) -> Rdds.zip(rdd, second.plan.build(scope)))
            .reading(second.plan))
        .map((i, pair) -> combine.apply(i, pair.getKey(), pair.getValue()));
  }

  /** Takes no shuffle: each task reads the side's persisted blocks, or what the driver sent. */
  @Override
  public <U, R> Shards<R> join(
      Shards<U> side, Task.Make<int[]> needs, Task.Combine<T, List<U>, R> combine) {
    Function<Scope, Task.Make<U>> offer = offer(side);
    RddPlan<R> joined =
        plan.then(
            (rdd, scope) -> {
              Task.Make<U> shard = offer.apply(scope);
              return Rdds.map(
                  rdd,
                  (i, value) ->
                      combine.apply(
                          i, value, Arrays.stream(needs.apply(i)).mapToObj(shard::apply).toList()));
            });
    return view(side instanceof SparkShards<U> onSpark ? joined.reading(onSpark.plan) : joined);
  }

  @Override
  public SparkShards<T> persist() {
    PersistedRdd<T> stored = engine.persist(plan);
    return new SparkShards<>(engine, count, stored.reader(), stored, null);
  }

  @Override
  public Iterator<T> iterator() {
    Scope scope = new Scope();
    RDD<Payload<T>> rdd = engine.supervise(() -> plan.withComputedSources().build(scope));
    return Rdds.each(
        IntStream.range(0, count).iterator(),
        index -> {
          T value = engine.<T>fetch(RddPlan.of(unused -> Rdds.partition(rdd, index))).get(0).get(0);
          if (index == count - 1) {
            scope.close();
          }
          return value;
        });
  }

  private <R> Shards<R> view(RddPlan<R> next) {
    return new SparkShards<>(engine, count, next);
  }

  /** How the tasks of one job get at the shards of a side. */
  private <U> Function<Scope, Task.Make<U>> offer(Shards<U> side) {
    if (side instanceof SparkShards<U> onSpark) {
      return onSpark::blocks;
    }
    List<U> values = side.collect((i, value) -> value);
    return scope -> {
      DriverTransport.Sent<List<U>> sent = engine.transport.send(values, scope);
      return index -> sent.get().get(index);
    };
  }

  /**
   * Computed blocks have no lineage, so a task can read any of them without a declared dependency.
   */
  private Task.Make<T> blocks(Scope scope) {
    PersistedRdd<T> stored =
        storage != null ? storage : scope.own(new PersistedRdd<>(engine, plan));
    stored.compute();
    RDD<Payload<T>> rdd = stored.reader().build(scope);
    Partition[] partitions = rdd.partitions();
    return index -> Rdds.only(Rdds.toJava(rdd.iterator(partitions[index], TaskContext.get())));
  }
}
