package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.eulersparse.BadInputException;
import org.eulersparse.RandomWalk;
import org.eulersparse.Sparsifier;
import org.eulersparse.spark.internal.api.IdLists;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Residue;
import org.junit.jupiter.api.Test;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class SparkWalkTest {
  private static final SparkSparsifier API = SparkSparsifier.create();

  private final SparkSession spark = LocalSpark.session();

  private Dataset<Row> values(String rows) {
    return spark.sql("SELECT * FROM VALUES " + rows);
  }

  /** From 1 to the sink 9 with chance 1/4, else to the class {5, 7}, where 7 has a self-loop. */
  private Dataset<Row> reducible() {
    return values("(1, 9, 1), (1, 5, 3), (5, 7, 2), (7, 5, 1), (7, 7, 4) AS t(home, work, n)");
  }

  /** The rows as text, with their numbers rounded. */
  private static List<String> rows(CachedTable answer) {
    try (answer) {
      List<String> columns = new ArrayList<>(List.of(answer.table().columns()));
      columns.add("round(" + columns.remove(columns.size() - 1) + ", 7)");
      return answer.table().selectExpr(columns.toArray(String[]::new)).collectAsList().stream()
          .map(row -> row.mkString(" "))
          .toList();
    }
  }

  private static Map<Long, Double> byId(CachedTable answer) {
    Map<Long, Double> values = new HashMap<>();
    answer.table().collectAsList().forEach(row -> values.put(row.getLong(0), row.getDouble(1)));
    return values;
  }

  @Test
  void repeatedTargetsStayOnTheExecutors() {
    Dataset<Row> targets = spark.range(0, 100_000, 1, 2).selectExpr("9 - id % 2 * 2");

    assertThat(IdLists.values("targets", targets)).isEqualTo(List.of(9L, 7L, 9L, 7L));
  }

  @Test
  void everyQuestionAnswersInTheTypeOfTheIdsAndClosingFreesAll() {
    Set<Object> before = Residue.of(spark.sparkContext());
    SparkWalk walk = API.columns("home", "work", "n").damping(0.5).walk(reducible());

    CachedTable stationary = walk.stationary();
    assertThat(stationary.table().schema().simpleString())
        .isEqualTo("struct<id:int,class:int,probability:double>");
    assertThat(rows(stationary)).contains("1 null 0.0", "9 9 1.0").hasSize(4);
    assertThat(walk.classes().table().collectAsList())
        .containsExactlyInAnyOrderElementsOf(
            walk.stationary().table().select("id", "class").collectAsList());
    assertThat(rows(walk.hitting(List.of(5, "9"))))
        .containsExactlyInAnyOrder("1 1.0", "5 0.0", "7 5.0", "9 0.0");
    assertThat(rows(walk.absorption())).contains("1 9 0.25").hasSize(5);
    assertThat(rows(walk.absorption(values("(9, 'out'), (7, 'in')"))))
        .containsExactlyInAnyOrder("1 out 0.25", "1 in 0.75", "5 in 1.0", "7 in 1.0", "9 out 1.0");
    assertThat(rows(walk.commute(values("(5, 7), (1, 9)"))))
        .containsExactly("5 7 6.0", "1 9 Infinity");
    assertThat(rows(walk.solve(values("(1, 2.0)"), false))).contains("1 0.5", "9 0.0");
    assertThat(rows(walk.rank(List.of(5), 1))).containsExactly("5 5 0.5454545");
    assertThat(walk.rank(List.of(5, 9)).table().columns()).containsExactly("source", "id", "rank");
    assertThat(walk.report().toJson()).contains("\"spark\"", "\"commute\"");

    walk.close();
    assertThat(Residue.of(spark.sparkContext())).isSubsetOf(before);
    assertThatThrownBy(walk::stationary).hasMessage("This walk is closed.");
  }

  @Test
  void badListsAreNamed() {
    try (SparkWalk walk = API.columns("home", "work", "n").walk(reducible())) {
      assertThatThrownBy(() -> walk.hitting(values("(5, 7)")))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("targets must have one column, but is struct<");
      assertThatThrownBy(() -> walk.hitting(values("(5), (null)")))
          .hasMessage("targets: an id is null.");
      assertThatThrownBy(() -> walk.solve(values("(5, 'x')"), false))
          .hasMessageContaining("one of numbers");
      assertThatThrownBy(() -> walk.absorption(List.of(2)))
          .hasMessage("targets: the target \"2\" is not a vertex of the graph.");
    }
  }

  @Test
  void theBitsAreThoseOfArraysAlsoAfterTheCacheIsLost() {
    List<String> stages = new ArrayList<>();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Set<Integer> before = Set.copyOf(context.getPersistentRDDs().keySet());
    try (RandomWalk arrays =
            Sparsifier.create().walk(Sparsifier.create().generate("grid", 400, 4));
        SparkWalk walk =
            API.listener((stage, detail) -> stages.add(stage))
                .walk(API.generate(spark, "grid", 400, 4))) {
      assertThat(byId(walk.hitting(List.of(3)))).isEqualTo(arrays.hitting(3));

      context.getPersistentRDDs().keySet().stream()
          .filter(id -> !before.contains(id))
          .forEach(id -> spark.sparkContext().env().blockManager().master().removeRdd(id, true));

      assertThat(byId(walk.hitting(List.of(77)))).isEqualTo(arrays.hitting(77));
      assertThat(stages).contains("recover");
    }
  }

  @Test
  void aGraphXVertexWithoutEdgesIsAClassOfItsOwn() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    ClassTag<String> names = ClassTag$.MODULE$.apply(String.class);
    ClassTag<Integer> weights = ClassTag$.MODULE$.apply(Integer.class);
    Graph<String, Integer> graph =
        Graph.apply(
            context.parallelize(List.of(new Tuple2<Object, String>(8L, "alone"))).rdd(),
            context.parallelize(List.of(new Edge<>(1, 2, 3))).rdd(),
            "",
            StorageLevel.MEMORY_ONLY(),
            StorageLevel.MEMORY_ONLY(),
            names,
            weights);

    try (SparkWalk walk = API.walk(graph)) {
      assertThat(rows(walk.stationary()))
          .containsExactlyInAnyOrder("1 null 0.0", "2 2 1.0", "8 8 1.0");
    } finally {
      graph.unpersist(true);
    }
  }
}
