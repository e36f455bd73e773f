package org.eulersparse.spark.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.eulersparse.internal.engine.Task;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;

/**
 * The few RDD operations that the engine needs, in a form that links against Scala 2.12 and 2.13.
 *
 * <p>They hand Spark plain classes. {@code JavaRDD} would wrap each function in a Scala closure,
 * and Spark parses the bytecode around a closure at every call.
 */
@SuppressWarnings("deprecation") // The converters that both versions of Scala have.
final class Rdds {
  private static final int TASKS_PER_CORE = 8;

  private Rdds() {}

  /** A function of two arguments that can be sent to a task. */
  interface Pairwise<A, B, R> extends Serializable {
    R apply(A first, B second);
  }

  /** An RDD whose partitions are made from their indices. */
  static <T> RDD<T> make(SparkContext context, int count, Task.Make<Iterator<T>> make) {
    JavaSparkContext java = JavaSparkContext.fromSparkContext(context);
    RDD<Object> blank =
        count == 0 ? java.emptyRDD().rdd() : java.parallelize(List.of(), count).rdd();
    return mapPartitions(blank, (index, nothing) -> make.apply(index));
  }

  static <T, R> RDD<R> mapPartitions(RDD<T> rdd, Task.Transform<Iterator<T>, Iterator<R>> map) {
    return rdd.mapPartitionsWithIndex(
        Rdds.<Object, scala.collection.Iterator<T>, scala.collection.Iterator<R>>function(
            (index, records) -> toScala(map.apply((Integer) index, toJava(records)))),
        false,
        tag());
  }

  /** Transforms each value, which is given with the index of its partition. */
  static <T, R> RDD<Payload<R>> map(RDD<Payload<T>> rdd, Task.Transform<T, R> map) {
    return mapPartitions(
        rdd,
        (index, payloads) ->
            each(payloads, payload -> new Payload<>(map.apply(index, payload.value()))));
  }

  /** Pairs the only records of equal partitions. Tasks run where the first RDD's blocks are. */
  static <T, U> RDD<Payload<Map.Entry<T, U>>> zip(RDD<Payload<T>> first, RDD<Payload<U>> second) {
    return first.zipPartitions(
        second,
        Rdds
            .<scala.collection.Iterator<Payload<T>>, scala.collection.Iterator<Payload<U>>,
                scala.collection.Iterator<Payload<Map.Entry<T, U>>>>
                function((a, b) -> toScala(one(Map.entry(only(toJava(a)), only(toJava(b)))))),
        tag(),
        tag());
  }

  /** By reflection, since the sequence of dependencies has another type under each Scala. */
  static Object firstDependency(RDD<?> rdd) {
    try {
      return ((scala.collection.Iterable<?>) RDD.class.getMethod("dependencies").invoke(rdd))
          .iterator()
          .next();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** One partition of an RDD. */
  static <T> RDD<T> partition(RDD<T> rdd, int index) {
    return PartitionPruningRDD.create(rdd, new IsIndex(index));
  }

  /** Runs a job, and returns what was made of each partition's index and its records. */
  static <T, R> List<R> run(RDD<T> rdd, Task.Transform<Iterator<T>, R> task) {
    RDD<Tuple2<Integer, R>> answers =
        mapPartitions(
            rdd,
            (index, records) ->
                List.of(new Tuple2<>(index, task.apply(index, records))).iterator());
    Object results =
        rdd.context()
            .runJob(
                inFewTasks(answers),
                Rdds
                    .<TaskContext, scala.collection.Iterator<Tuple2<Integer, R>>,
                        List<Tuple2<Integer, R>>>
                        function((context, records) -> drain(toJava(records))),
                Rdds.<List<Tuple2<Integer, R>>>tag());
    @SuppressWarnings("unchecked")
    List<List<Tuple2<Integer, R>>> byTask =
        (List<List<Tuple2<Integer, R>>>) (List<?>) Arrays.asList((Object[]) results);
    return byTask.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(Tuple2::_1))
        .map(Tuple2::_2)
        .toList();
  }

  /**
   * Under a local master, the same records in a few tasks for each core. A task costs milliseconds,
   * and a shuffle has a block for each pair of tasks. On a cluster this would mix partitions that
   * lie with different executors of one host.
   */
  static <T> RDD<T> inFewTasks(RDD<T> rdd) {
    int most = TASKS_PER_CORE * rdd.context().defaultParallelism();
    return rdd.context().isLocal() && rdd.getNumPartitions() > most
        ? JavaRDD.fromRDD(rdd, Rdds.<T>tag()).coalesce(most).rdd()
        : rdd;
  }

  static <T> Iterator<Payload<T>> one(T value) {
    return List.of(new Payload<>(value)).iterator();
  }

  /** The value of a partition's only record. Reading to the end releases the block's lock. */
  static <T> T only(Iterator<Payload<T>> payloads) {
    return values(payloads).get(0);
  }

  static <T> List<T> values(Iterator<Payload<T>> payloads) {
    return drain(each(payloads, Payload::value));
  }

  static <T> List<T> drain(Iterator<T> records) {
    List<T> all = new ArrayList<>();
    records.forEachRemaining(all::add);
    return all;
  }

  /** Transforms values as they are asked for. */
  static <T, R> Iterator<R> each(Iterator<T> values, Function<T, R> map) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return values.hasNext();
      }

      @Override
      public R next() {
        return map.apply(values.next());
      }
    };
  }

  /** The members of the lists, holding one list at a time. */
  static <T> Iterator<T> flatten(Iterator<List<T>> lists) {
    return new Iterator<>() {
      private Iterator<T> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && lists.hasNext()) {
          current = lists.next().iterator();
        }
        return current.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }

  static <T> Iterator<T> toJava(scala.collection.Iterator<T> records) {
    return JavaConverters.asJavaIterator(records);
  }

  static <T> ClassTag<T> tag() {
    return ClassTag$.MODULE$.apply(Object.class);
  }

  private static <T> scala.collection.Iterator<T> toScala(Iterator<T> records) {
    return JavaConverters.asScalaIterator(records);
  }

  private static <A, B, R> scala.Function2<A, B, R> function(Pairwise<A, B, R> body) {
    return new Plain<>(body);
  }

  private static final class Plain<A, B, R> extends AbstractFunction2<A, B, R>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Pairwise<A, B, R> body;

    Plain(Pairwise<A, B, R> body) {
      this.body = body;
    }

    @Override
    public R apply(A first, B second) {
      return body.apply(first, second);
    }
  }

  private static final class IsIndex extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final int index;

    IsIndex(int index) {
      this.index = index;
    }

    @Override
    public Object apply(Object candidate) {
      return candidate.equals(index);
    }
  }
}
