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

/** Shards of the {@link SparkEngine}: an RDD with one record in each partition. */
final class SparkShards<T> extends SparkBatches<T> implements Shards<T> {
  private final int count;
  private final boolean persisted;

  /** A view. */
  SparkShards(SparkEngine engine, int count, RddPlan<T> plan) {
    super(engine, plan, new Scope());
    this.count = count;
    this.persisted = false;
  }

  private SparkShards(SparkEngine engine, RDD<Payload<T>> stored, Scope storage) {
    super(engine, scope -> stored, storage);
    this.count = stored.getNumPartitions();
    this.persisted = true;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public <R> Shards<R> map(Task.Transform<T, R> transform) {
    return view(scope -> Rdds.map(build(scope), transform));
  }

  @Override
  public <U, R> Shards<R> zip(Shards<U> other, Task.Combine<T, U, R> combine) {
    SparkShards<U> second = (SparkShards<U>) other;
    return this.<Map.Entry<T, U>>view(scope -> Rdds.zip(build(scope), second.build(scope)))
        .map((i, pair) -> combine.apply(i, pair.getKey(), pair.getValue()));
  }

  /** Takes no shuffle: each task reads the side's persisted blocks, or what the driver sent. */
  @Override
  public <U, R> Shards<R> join(
      Shards<U> side, Task.Make<int[]> needs, Task.Combine<T, List<U>, R> combine) {
    Function<Scope, Task.Make<U>> offer = offer(side);
    return view(
        scope -> {
          Task.Make<U> shard = offer.apply(scope);
          return Rdds.map(
              build(scope),
              (i, value) ->
                  combine.apply(
                      i, value, Arrays.stream(needs.apply(i)).mapToObj(shard::apply).toList()));
        });
  }

  @Override
  public SparkShards<T> persist() {
    Scope storage = new Scope();
    return new SparkShards<>(engine, engine.store(this::build, storage), storage);
  }

  @Override
  public Iterator<T> iterator() {
    Scope scope = new Scope();
    RDD<Payload<T>> rdd = engine.supervise(() -> build(scope));
    return Rdds.each(
        IntStream.range(0, count).iterator(),
        index -> {
          T value = engine.<T>fetch(unused -> Rdds.partition(rdd, index)).get(0).get(0);
          if (index == count - 1) {
            scope.close();
          }
          return value;
        });
  }

  private <R> Shards<R> view(RddPlan<R> plan) {
    return new SparkShards<>(engine, count, plan);
  }

  /** How the tasks of one job get at the shards of a side. */
  private <U> Function<Scope, Task.Make<U>> offer(Shards<U> side) {
    if (side instanceof SparkShards<U> onSpark) {
      return onSpark::blocks;
    }
    List<U> values = side.collect((i, value) -> value);
    return scope -> {
      DriverTransport.Sent<List<U>> sent = engine.transport().send(values, scope);
      return index -> sent.get().get(index);
    };
  }

  /**
   * Persisted blocks have no lineage, so a task can read any of them without a declared dependency.
   */
  private Task.Make<T> blocks(Scope scope) {
    RDD<Payload<T>> rdd = persisted ? build(scope) : engine.store(this::build, scope);
    Partition[] partitions = rdd.partitions();
    return index -> Rdds.only(Rdds.toJava(rdd.iterator(partitions[index], TaskContext.get())));
  }
}
