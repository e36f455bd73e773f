package org.eulersparse.spark.internal.engine;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.eulersparse.internal.engine.Scope;

/**
 * How to build the RDD of a view. Building is put off until the view is consumed, so that its
 * shuffles and broadcasts last for exactly that job.
 *
 * @param builder leaves with the scope what must be freed after the job
 * @param sources the storage that the RDD reads
 */
record RddPlan<T>(Function<Scope, RDD<Payload<T>>> builder, List<PersistedRdd<?>> sources) {
  /** A plan that reads no storage. */
  static <T> RddPlan<T> of(Function<Scope, RDD<Payload<T>>> builder) {
    return new RddPlan<>(builder, List.of());
  }

  RDD<Payload<T>> build(Scope scope) {
    return builder.apply(scope);
  }

  /** A plan that goes on from this one's RDD. */
  <R> RddPlan<R> then(BiFunction<RDD<Payload<T>>, Scope, RDD<Payload<R>>> next) {
    return new RddPlan<>(scope -> next.apply(build(scope), scope), sources);
  }

  /** This plan, known to read another's sources as well. */
  RddPlan<T> reading(RddPlan<?> other) {
    return new RddPlan<>(
        builder, Stream.concat(sources.stream(), other.sources.stream()).distinct().toList());
  }

  void checkOpen() {
    if (sources.stream().anyMatch(PersistedRdd::isClosed)) {
      throw new IllegalStateException("These shards were closed.");
    }
  }

  /** Computes the sources, for a job that reads only some partitions or is not the engine's own. */
  RddPlan<T> withComputedSources() {
    checkOpen();
    sources.forEach(PersistedRdd::compute);
    return this;
  }
}
