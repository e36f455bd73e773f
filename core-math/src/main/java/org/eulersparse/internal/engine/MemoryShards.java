package org.eulersparse.internal.engine;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.MemoryEngine.Held;

/** Shards of the {@link MemoryEngine}: a function from index to value. */
final class MemoryShards<T> implements Shards<T> {
  private final MemoryEngine engine;
  private final int count;
  private IntFunction<T> values;

  MemoryShards(MemoryEngine engine, int count, IntFunction<T> values) {
    this.engine = engine;
    this.count = count;
    this.values = values;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Shards<T> named(String stage) {
    return this;
  }

  @Override
  public <R> Shards<R> map(Task.Transform<T, R> transform) {
    return new MemoryShards<>(engine, count, i -> transform.apply(i, values.apply(i)));
  }

  @Override
  public <U, R> Shards<R> zip(Shards<U> other, Task.Combine<T, U, R> combine) {
    MemoryShards<U> second = (MemoryShards<U>) other;
    return map((i, value) -> combine.apply(i, value, second.values.apply(i)));
  }

  @Override
  public <U, R> Shards<R> join(
      Shards<U> side, Task.Make<int[]> needs, Task.Combine<T, List<U>, R> combine) {
    List<U> all = side.collect((i, value) -> value);
    return map(
        (i, value) ->
            combine.apply(i, value, Arrays.stream(needs.apply(i)).mapToObj(all::get).toList()));
  }

  @Override
  public <M, R> Shards<R> exchange(
      Engine target, int targets, Task.Scatter<T, M> scatter, Task.Transform<List<M>, R> gather) {
    Task.Scatter<T, Held<M>> storing =
        (i, value, shuffle) ->
            scatter.apply(i, value, (home, message) -> shuffle.send(home, engine.store(message)));
    List<List<Held<M>>> received =
        ShuffleRecord.sort(collect((i, value) -> ShuffleRecord.from(i, value, storing)), targets);
    return target.generate(
        targets, i -> gather.apply(i, received.set(i, List.of()).stream().map(Held::get).toList()));
  }

  @Override
  public Shards<T> persist() {
    List<Held<T>> stored = engine.run(count, i -> engine.store(values.apply(i)));
    return new MemoryShards<>(engine, count, i -> stored.get(i).get());
  }

  @Override
  public <R> List<R> collect(Task.Transform<T, R> summary) {
    return engine.run(count, i -> summary.apply(i, values.apply(i)));
  }

  @Override
  public Iterator<T> iterator() {
    IntFunction<T> source = values;
    // Through the engine, so that a long write can be cancelled.
    return IntStream.range(0, count)
        .mapToObj(i -> engine.run(1, only -> source.apply(i)).get(0))
        .iterator();
  }

  @Override
  public void close() {
    values =
        i -> {
          throw new IllegalStateException("These shards were closed.");
        };
  }
}
