package org.eulersparse.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.RDDBlockId;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Residue;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkEngineTest {
  private static final CountDownLatch STARTED = new CountDownLatch(1);

  private record ArrayBundle(
      String name, double[] doubles, int[] ints, long[] longs, float[] floats)
      implements Serializable {
    static ArrayBundle of(int seed) {
      Random random = new Random(seed);
      float[] floats = new float[300];
      floats[299] = seed;
      return new ArrayBundle(
          "sample " + seed,
          random.doubles(70_000).toArray(),
          random.ints(1 << 15).toArray(),
          random.longs(seed * 200L).toArray(),
          floats);
    }
  }

  private static SparkEngine engine(SparkSession session, boolean shareHeap) {
    return new SparkEngine(session, new Settings(Tuning.DEFAULT, 1000, 1, 1, shareHeap));
  }

  @ParameterizedTest
  @CsvSource({"1000, false", "1000000000000, true"})
  void shardsArePackedOnlyIfTheRunWouldNotFit(long expected, boolean packed) {
    int length = 1 << 18;
    SparkContext context = LocalSpark.session().sparkContext();
    try (SparkEngine engine = engine()) {
      engine.expectStorage(expected);
      long before = cachedBytes(context);
      Shards<int[]> rising =
          engine.generate(2, i -> IntStream.range(0, length).toArray()).persist();

      assertThat(rising.collect((i, own) -> Arrays.stream(own).asLongStream().sum()))
          .containsOnly((long) length * (length - 1) / 2);
      assertThat(cachedBytes(context) - before < Integer.BYTES * length).isEqualTo(packed);
    }
  }

  @Test
  void manyShardsRunInFewTasksAndKeepTheirOrder() {
    int count = 8 * LocalSpark.session().sparkContext().defaultParallelism() + 5;
    try (SparkEngine engine = engine(LocalSpark.session(), false)) {
      engine.expectStorage(Long.MAX_VALUE);
      Shards<List<Integer>> heard =
          engine
              .generate(count, i -> new int[] {i})
              .persist()
              .<int[], List<Integer>>exchange(
                  engine,
                  count,
                  (i, own, shuffle) ->
                      IntStream.rangeClosed(i, count - 1).forEach(to -> shuffle.send(to, own)),
                  (i, received) -> received.stream().map(message -> message[0]).toList())
              .persist();

      assertThat(heard.collect((i, senders) -> senders))
          .isEqualTo(
              IntStream.range(0, count)
                  .mapToObj(i -> IntStream.rangeClosed(0, i).boxed().toList())
                  .toList());
    }
  }

  private static long cachedBytes(SparkContext context) {
    return (Long)
        context.env().blockManager().master().getStorageStatus()[0].onHeapCacheSize().get();
  }

  private static SparkEngine engine() {
    return engine(LocalSpark.session(), true);
  }

  /** Every kind of operation, ending in text that shows the order of all messages. */
  private static List<String> tour(Engine engine, Engine vertices) {
    Shards<String> tiles = engine.generate(5, i -> "t" + i).persist();
    Shards<String> side = vertices.generate(3, i -> "s" + i).persist();
    Shards<String> folded =
        tiles
            .zip(tiles.map((i, tile) -> tile + "'"), (i, a, b) -> i + a + b)
            .join(side.map((i, s) -> s + i), i -> new int[] {i % 3, 0}, (i, t, s) -> t + s)
            .<String, String>exchange(
                vertices,
                4,
                (i, tile, out) -> {
                  out.send(i % 2, tile);
                  out.send(2, "first" + i);
                  out.send(2, "second" + i);
                },
                (i, received) -> i + ":" + received)
            .persist();
    List<String> seen = new ArrayList<>(folded.collect((i, text) -> i + text));
    folded
        .<String, String>exchange(engine, 2, (i, s, out) -> out.send(i / 2, s), (i, in) -> "" + in)
        .join(side, i -> new int[] {i}, (i, text, s) -> text + s)
        .iterator()
        .forEachRemaining(seen::add);
    return seen;
  }

  @ParameterizedTest
  @CsvSource({"true, 10", "false, 10", "true, 5000", "false, 5000"})
  void agreesWithTheMemoryEngine(boolean shareHeap, long rows) {
    try (Engine spark = engine(LocalSpark.session(), shareHeap);
        Engine memory = new MemoryEngine(1)) {
      Engine vertices = spark.forVertices(rows);
      assertThat(vertices.name()).isEqualTo(rows < 1000 ? "memory" : "spark");
      assertThat(tour(spark, vertices)).isEqualTo(tour(memory, memory));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
  void recordsSurviveDiskShufflesBroadcastsAndRetries(String serializer) {
    SparkSession session =
        LocalSpark.session(
            Map.of(
                "spark.master", "local[2,2]",
                "spark.serializer", "org.apache.spark.serializer." + serializer,
                // Too little for any shard: all of them spill.
                "spark.memory.fraction", "0.00001"));
    try (SparkEngine engine = engine(session, false)) {
      Shards<ArrayBundle> sent = engine.forVertices(1).generate(3, ArrayBundle::of);
      Shards<ArrayBundle> moved =
          engine
              .generate(3, i -> i)
              .join(sent, i -> new int[] {i}, (i, unused, own) -> failOnce(own.get(0)))
              .persist()
              .<ArrayBundle, ArrayBundle>exchange(
                  engine, 3, (i, s, out) -> out.send(2 - i, s), (i, in) -> failOnce(in.get(0)));
      assertThat(moved.collect((i, sample) -> sample))
          .usingRecursiveFieldByFieldElementComparator(
              RecursiveComparisonConfiguration.builder()
                  .withEqualsForType(Arrays::equals, double[].class)
                  .withEqualsForType(Arrays::equals, int[].class)
                  .build())
          .containsExactly(ArrayBundle.of(2), ArrayBundle.of(1), ArrayBundle.of(0));
    }
  }

  private static <T> T failOnce(T value) {
    if (TaskContext.get().attemptNumber() == 0 && TaskContext.getPartitionId() == 1) {
      throw new IllegalStateException("first attempt");
    }
    return value;
  }

  @Test
  void batchesAndRddsGoInAndOut() {
    try (SparkEngine engine = engine()) {
      JavaSparkContext java = JavaSparkContext.fromSparkContext(engine.session().sparkContext());
      Shards<Integer> sums =
          engine
              .adopt(java.parallelize(List.of(1, 2, 3, 4, 5), 7))
              .<Integer, Integer>exchange(
                  engine,
                  2,
                  (i, value, out) -> out.send(value % 2, value),
                  (i, received) -> received.stream().reduce(0, Integer::sum));
      assertThat(engine.rdd(sums).glom().collect()).containsExactly(List.of(6), List.of(9));
      assertThat(engine.rdd(engine.forVertices(1).generate(2, i -> -i)).collect())
          .containsExactly(0, -1);
      assertThat(engine.load(0, i -> List.of(i).iterator()).collect((i, v) -> v)).isEmpty();
    }
  }

  @Test
  void longChainsKeepShortLineage() {
    try (SparkEngine engine = engine()) {
      Shards<Integer> value = engine.generate(1, i -> 0).persist();
      for (int step = 0; step < 150; step++) {
        Shards<Integer> next = value;
        for (int map = 0; map < 20; map++) {
          next = next.map((i, count) -> count + 1);
        }
        next = next.persist();
        value.close();
        value = next;
      }
      assertThat(value.collect((i, count) -> count)).containsExactly(3000);
      assertThat(engine.rdd(value).toDebugString().lines()).hasSizeLessThan(6);
    }
  }

  @Test
  void componentsMatchJGraphTOnASortedPathAndRandomEdges() {
    int[] path = IntStream.range(0, 2 * 150).map(i -> (i + 1) / 2).toArray();
    int[] scattered = new Random(1).ints(120, 200, 400).toArray();
    Pseudograph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
    for (int[] list : List.of(path, scattered)) {
      for (int i = 0; i < list.length; i += 2) {
        Graphs.addEdgeWithVertices(graph, list[i], list[i + 1]);
      }
    }
    Map<Integer, Integer> expected = new HashMap<>();
    for (Set<Integer> part : new ConnectivityInspector<>(graph).connectedSets()) {
      part.forEach(vertex -> expected.put(vertex, Collections.min(part)));
    }
    Map<Integer, Integer> found = new HashMap<>();
    try (SparkEngine engine = engine()) {
      Shards<int[]> pairs = engine.generate(2, i -> i == 0 ? path : scattered);
      for (int[] list : engine.components(pairs).<int[]>collect((i, labels) -> labels)) {
        for (int i = 0; i < list.length; i += 2) {
          assertThat(found.put(list[i], list[i + 1])).isNull();
        }
      }
    }
    assertThat(found).isEqualTo(expected);
  }

  @Test
  void describingComputesNothingAndPendingWorkIsComputedOnRequest() {
    try (SparkEngine engine = engine(LocalSpark.session(), false)) {
      engine
          .<Integer>generate(
              1,
              i -> {
                throw new BadInputException("Computed.");
              })
          .persist();

      engine.describe("the next stage");

      assertThatThrownBy(engine::computePending).hasMessage("Computed.");
    }
  }

  @Test
  void leavesNothingBehindAfterSuccessOrFailure() {
    SparkContext context = LocalSpark.session().sparkContext();
    context.setJobGroup("the caller's", "its own work", false);
    Properties properties = (Properties) context.getLocalProperties().clone();
    String conf = context.getConf().toDebugString();
    Set<Object> before = Residue.of(context);
    try (SparkEngine engine = engine(LocalSpark.session(), false)) {
      engine.describe("tour");
      tour(engine, engine);
      tour(engine, engine.forVertices(1));
      engine.components(engine.generate(2, i -> new int[] {i, i + 1}));
      assertThat(
              engine
                  .generate(1, i -> TaskContext.get().getLocalProperty("spark.job.description"))
                  .collect((i, text) -> text))
          .containsExactly("tour");
      Shards<Integer> failing =
          engine
              .generate(1, i -> i)
              .<Integer, Integer>exchange(
                  engine,
                  1,
                  (i, value, out) -> out.send(0, value),
                  (i, received) -> {
                    throw new BadInputException("Line 7 is bad.");
                  });
      assertThatThrownBy(() -> failing.persist().collect((i, value) -> value))
          .isExactlyInstanceOf(BadInputException.class)
          .hasMessage("Line 7 is bad.");
      assertThat(Residue.of(context)).anyMatch(item -> !before.contains(item));
    }
    assertThat(before).containsAll(Residue.of(context));
    assertThat(context.getLocalProperties()).isEqualTo(properties);
    assertThat(context.getConf().toDebugString()).isEqualTo(conf);
    context.clearJobGroup();
  }

  @Test
  void cancelEndsTheRunningJobAndLaterOnes() throws InterruptedException {
    try (SparkEngine engine = engine()) {
      CompletableFuture<List<Integer>> running =
          CompletableFuture.supplyAsync(
              () -> engine.generate(1, i -> untilKilled()).collect((i, value) -> value));
      STARTED.await();
      engine.cancel();
      assertThatThrownBy(running::join).hasCauseInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> engine.generate(1, i -> i).collect((i, value) -> value))
          .isInstanceOf(CancellationException.class);
    }
  }

  private static int untilKilled() {
    STARTED.countDown();
    while (!TaskContext.get().isInterrupted()) {
      LockSupport.parkNanos(1_000_000);
    }
    return 0;
  }

  @Test
  void aRunThatLosesShardsStartsAgainAsOftenAsAllowed() {
    List<String> notices = new ArrayList<>();
    assertThat(Restarts.run(restartOnce(), notices::add, losing(1))).containsExactly(0, 1);
    assertThat(notices).singleElement().asString().contains("restart 1 of at most 1");
    assertThatThrownBy(() -> Restarts.run(restartOnce(), notices::add, losing(2)))
        .hasMessageContaining("spark.eulersparse.restarts");
  }

  private static Settings restartOnce() {
    return new Settings(Tuning.DEFAULT, 0, 1, 1, true);
  }

  private static Supplier<List<Integer>> losing(int times) {
    AtomicInteger attempts = new AtomicInteger();
    return () -> {
      try (SparkEngine engine = engine()) {
        SparkShards<Integer> kept = (SparkShards<Integer>) engine.generate(2, i -> i).persist();
        if (attempts.incrementAndGet() <= times) {
          RDDBlockId block =
              new RDDBlockId(kept.plan.withComputedSources().build(new Scope()).id(), 1);
          engine.session().sparkContext().env().blockManager().removeBlock(block, true);
        }
        return kept.collect((i, value) -> value);
      }
    };
  }
}
