package org.eulersparse.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.eulersparse.BadInputException;
import org.eulersparse.Cancellation;
import org.eulersparse.Sparsifier;
import org.eulersparse.Verdict;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Residue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;
import scala.reflect.ClassTag;

class SparkSparsifierTest {
  private static final SparkSparsifier HALF = SparkSparsifier.create().effort("fast").keep(0.5);
  private static final int VERTICES = 16;
  private static final int ARCS = VERTICES * (VERTICES - 1);

  private final SparkSession spark = LocalSpark.session();
  private final Dataset<Row> complete = HALF.generate(spark, "complete", VERTICES, 1);

  @ParameterizedTest
  @ValueSource(strings = {"int", "bigint", "string", "padded"})
  void keepsIdsTypesAndColumnNames(String type) {
    Dataset<Row> edges =
        complete.select(
            lit("unused").as("note"),
            id("dst", type).as("to where"),
            id("src", type).as("a.home"),
            col("weight").cast("int").as("people"));
    Dataset<Row> ends = edges.select(col("`a.home`"), col("to where"));
    SparkSparsifier named = HALF.columns("a.home", "to where", "people");

    try (SparkResult result = named.sparsify(edges)) {
      assertThat(result.edges().columns()).containsExactly("a.home", "to where", "people");
      assertThat(result.edges().dtypes()).startsWith(ends.dtypes());
      List<Row> rows = result.edges().collectAsList();
      assertThat(rows)
          .hasSize((int) result.report().arcsOut())
          .hasSizeBetween(ARCS * 49 / 100, ARCS / 2);
      assertThat(result.edges().drop("people").collectAsList()).isSubsetOf(ends.collectAsList());
      assertThat(totals(rows, 0).values())
          .hasSize(VERTICES)
          .allMatch(SparkSparsifierTest::isDegree);
      assertThat(totals(rows, 1).values())
          .hasSize(VERTICES)
          .allMatch(SparkSparsifierTest::isDegree);
    }
  }

  @Test
  void verifiesItsOwnResultUnderTheUsersColumns() {
    Dataset<Row> edges = complete.toDF("a", "b", "ignored");
    SparkSparsifier unweighted = HALF.columns("a", "b");

    try (SparkResult result = unweighted.sparsify(edges)) {
      assertThat(result.edges().columns()).containsExactly("a", "b", "weight");
      Verdict verdict = unweighted.verify(edges, result.edges());
      assertThat(verdict.broken()).isEmpty();
      assertThat(verdict.error()).isCloseTo(result.report().error(), withinPercentage(4));
    }
  }

  @Test
  void graphXKeepsVerticesAndAttributes() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<Tuple2<Object, String>> vertices =
        context.parallelize(
            LongStream.rangeClosed(0, VERTICES)
                .mapToObj(v -> new Tuple2<Object, String>(v, "v" + v))
                .toList(),
            2);
    JavaRDD<Edge<Integer>> edges =
        complete.toJavaRDD().map(row -> new Edge<>(row.getLong(0), row.getLong(1), 1));
    StorageLevel memory = StorageLevel.MEMORY_ONLY();
    Graph<String, Integer> graph =
        Graph.apply(
            vertices.rdd(),
            edges.rdd(),
            "",
            memory,
            memory,
            ClassTag.apply(String.class),
            ClassTag.apply(Integer.class));
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());

    try (GraphResult<String> result = HALF.sparsify(graph)) {
      assertThat(result.graph().vertices().toJavaRDD().collect())
          .containsExactlyInAnyOrderElementsOf(vertices.collect());
      Map<String, Double> out =
          result
              .graph()
              .triplets()
              .toJavaRDD()
              .mapToPair(arc -> new Tuple2<>(arc.srcAttr(), arc.attr()))
              .reduceByKey(Double::sum)
              .collectAsMap();
      assertThat(out.values()).hasSize(VERTICES).allMatch(SparkSparsifierTest::isDegree);
      assertThat(result.graph().edges().count())
          .isEqualTo(result.report().arcsOut())
          .isLessThanOrEqualTo(ARCS / 2);
    }
    assertThat(context.getPersistentRDDs().keySet()).isSubsetOf(cached);
    graph.unpersist(true);
  }

  @Test
  void sweepsIntoATable() {
    Dataset<Row> table = HALF.sweep(complete, List.of(1, 0.5));
    List<Row> rows = table.collectAsList();

    assertThat(table.columns()).containsExactly("keep", "arcs", "error");
    assertThat(rows.get(0).mkString(" ")).isEqualTo("1.0 " + ARCS + " 0.0");
    assertThat(rows.get(1).getLong(1)).isLessThanOrEqualTo(ARCS / 2);
    assertThat(rows.get(1).getDouble(2)).isPositive();
  }

  @Test
  void ranksAsTheArrayApiDoes() {
    Dataset<Row> web = HALF.generate(spark, "web", 50, 5);
    Sparsifier arrays = Sparsifier.create();
    Map<Long, Double> expected = arrays.rank(arrays.generate("web", 50, 5), 7);

    try (CachedTable ranks = HALF.rank(web, 7)) {
      assertThat(ranks.table().columns()).containsExactly("id", "rank");
      assertThat(ranks.table().collectAsList())
          .hasSize(expected.size())
          .allMatch(row -> Math.abs(row.getDouble(1) - expected.get(row.getLong(0))) < 1e-9);
    }
  }

  @Test
  void thirtyCallsLeaveTheSessionAsItWas() {
    Set<Object> held = Residue.of(spark.sparkContext());
    String settings = settings();
    Dataset<Row> negative =
        complete.withColumn("weight", when(col("src").equalTo(3), -1).otherwise(1));

    for (int round = 0; round < 6; round++) {
      try (SparkResult result = HALF.seed(round).sparsify(complete);
          CachedTable resistances = HALF.resistances(complete);
          CachedTable ranks = HALF.damping(0.1).rank(result.edges())) {
        assertThat(resistances.table().collectAsList()).hasSize(ARCS);
        assertThat(ranks.table().collectAsList()).hasSize(VERTICES);
      }
      assertThatThrownBy(() -> HALF.inspect(negative)).isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> HALF.maxArcs(3).sparsify(complete))
          .isInstanceOf(BadInputException.class);
    }

    assertThat(Residue.of(spark.sparkContext())).isSubsetOf(held);
    assertThat(settings()).isEqualTo(settings);
  }

  @Test
  void cancellationFromAnotherThreadFreesEverything() throws InterruptedException {
    Set<Object> held = Residue.of(spark.sparkContext());
    Cancellation handle = new Cancellation();
    Thread canceller = new Thread(handle::cancel);
    SparkSparsifier watched =
        HALF.cancellation(handle)
            .listener(
                (stage, detail) -> {
                  if (stage.equals("balance") && canceller.getState() == Thread.State.NEW) {
                    canceller.start();
                  }
                });

    assertThatThrownBy(() -> watched.sparsify(complete)).isInstanceOf(CancellationException.class);
    canceller.join();

    assertThat(Residue.of(spark.sparkContext())).isSubsetOf(held);
    assertThat(HALF.inspect(complete).arcs()).isEqualTo(ARCS);
  }

  private String settings() {
    return spark.conf().getAll()
        + spark.sparkContext().getConf().toDebugString()
        + spark.sparkContext().getLocalProperties()
        + spark.sparkContext().getCheckpointDir();
  }

  /** Padded ids are texts such as "007", which must not turn into numbers. */
  private static Column id(String name, String type) {
    return type.equals("padded") ? concat(lit("00"), col(name)) : col(name).cast(type);
  }

  private static Map<Object, Double> totals(List<Row> rows, int column) {
    return rows.stream()
        .collect(Collectors.toMap(row -> row.get(column), row -> row.getDouble(2), Double::sum));
  }

  private static boolean isDegree(double weight) {
    return Math.abs(weight - (VERTICES - 1)) < 1e-8;
  }
}
