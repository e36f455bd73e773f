package org.eulersparse.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eulersparse.internal.pack.Packed;

/** Holds shards on the heap and runs their functions on threads. */
public final class MemoryEngine implements Engine {
  private final int threads;
  private final ExecutorService helpers;
  private final long storageBytes;
  private boolean packs;
  private volatile boolean cancelled;

  /** A value that was stored. Like a message, it may be sent to the tasks of another engine. */
  interface Held<T> extends Serializable {
    T get();
  }

  /** An engine that uses every core. */
  public MemoryEngine() {
    this(Runtime.getRuntime().availableProcessors());
  }

  /** Half the heap is left to the tasks' working arrays, and to the collector. */
  public MemoryEngine(int threads) {
    this(threads, Runtime.getRuntime().maxMemory() / 2);
  }

  /** An engine that packs the shards of a run which expects to store more than so many bytes. */
  public MemoryEngine(int threads, long storageBytes) {
    this.storageBytes = storageBytes;
    this.threads = threads;
    this.helpers =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "eulersparse-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public <T> Shards<T> generate(int count, Task.Make<T> make) {
    return new MemoryShards<>(this, count, make::apply);
  }

  @Override
  public <T> Batches<T> load(int parts, Task.Make<Iterator<T>> read) {
    List<T> all = new ArrayList<>();
    for (List<T> part : run(parts, index -> drain(read.apply(index)))) {
      all.addAll(part);
    }
    return of(all);
  }

  /** Persisted shards that hold the given values. */
  public <T> Shards<T> of(List<T> values) {
    return new MemoryShards<>(this, values.size(), values::get);
  }

  @Override
  public Engine forVertices(long rowsPerPass) {
    return this;
  }

  @Override
  public Batches<int[]> components(Shards<int[]> pairs) {
    List<int[]> lists = pairs.collect((index, list) -> list);
    BitSet present = new BitSet();
    lists.forEach(list -> Arrays.stream(list).forEach(present::set));
    UnionFind sets = new UnionFind(present.length());
    for (int[] list : lists) {
      for (int i = 0; i < list.length; i += 2) {
        sets.union(list[i], list[i + 1]);
      }
    }
    return of(List.of(present.stream().flatMap(v -> IntStream.of(v, sets.find(v))).toArray()));
  }

  @Override
  public void expectStorage(long bytes) {
    packs |= bytes > storageBytes;
  }

  @Override
  public boolean packs() {
    return packs;
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  @Override
  public void close() {
    helpers.shutdown();
  }

  /** Holds a value, packed if memory is short. */
  <T> Held<T> store(T value) {
    if (packs && Packed.shrinks(value)) {
      return Packed.of(value)::unpack;
    }
    return () -> value;
  }

  /** Runs the tasks on this thread and the helpers. Of several failures, the first task's wins. */
  <R> List<R> run(int count, IntFunction<R> task) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(count);
    Throwable[] failures = new Throwable[count];
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement();
              i < count && !cancelled;
              i = next.getAndIncrement()) {
            try {
              results.set(i, task.apply(i));
            } catch (RuntimeException | Error failure) {
              failures[i] = failure;
              next.set(count);
            }
          }
        };
    List<Future<?>> running = new ArrayList<>();
    for (int t = 1; t < Math.min(threads, count); t++) {
      running.add(helpers.submit(worker));
    }
    worker.run();
    running.forEach(this::await);
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was cancelled.");
    }
    List<R> list = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      if (failures[i] instanceof Error error) {
        throw error;
      } else if (failures[i] instanceof RuntimeException exception) {
        throw exception;
      }
      list.add(results.get(i));
    }
    return list;
  }

  private void await(Future<?> helper) {
    try {
      helper.get();
    } catch (InterruptedException e) {
      cancel();
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  private static <T> List<T> drain(Iterator<T> values) {
    List<T> list = new ArrayList<>();
    values.forEachRemaining(list::add);
    return list;
  }
}
