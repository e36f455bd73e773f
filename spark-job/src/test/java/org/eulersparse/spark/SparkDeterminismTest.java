package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.Effort;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;

/** The same arcs give the same bits, however Spark is handed them and wherever the panels live. */
class SparkDeterminismTest {
  private static final int VERTICES = 70;

  /** Unbalanced, with real weights and repeated rows, so that the order of any sum would show. */
  private static List<Row> rows() {
    Random random = new Random(5);
    return Stream.generate(
            () ->
                RowFactory.create(
                    "v" + random.nextInt(VERTICES),
                    "v" + random.nextInt(VERTICES),
                    Math.exp(random.nextGaussian())))
        .limit(3000)
        .toList();
  }

  private static Set<Row> sparsify(int cores, int partitions, long order, String... settings) {
    SparkSession session =
        (cores == 2 ? LocalSpark.session() : LocalSpark.session(Map.of("spark.master", "local[1]")))
            .newSession();
    // Four tiles, so that what they leave over has to be regrouped.
    session.conf().set("spark.eulersparse.blockArcs", "800");
    for (int i = 0; i < settings.length; i += 2) {
      session.conf().set("spark.eulersparse." + settings[i], settings[i + 1]);
    }
    List<Row> rows = new ArrayList<>(rows());
    Collections.shuffle(rows, new Random(order));
    try (SparkResult result =
        SparkSparsifier.create()
            .keep(0.3)
            .effort(Effort.FAST)
            .sparsify(
                session.createDataFrame(
                    JavaSparkContext.fromSparkContext(session.sparkContext())
                        .parallelize(rows, partitions),
                    StructType.fromDDL("src string, dst string, weight double")))) {
      return new HashSet<>(result.edges().collectAsList());
    }
  }

  @Test
  void rowOrderPartitionsCoresAndThePlaceOfPanelsChangeNothing() {
    Set<Row> expected = sparsify(1, 1, 1);
    assertThat(expected).hasSizeBetween(600, 700);
    assertThat(sparsify(2, 7, 2, "shareHeap", "false")).isEqualTo(expected);
    assertThat(sparsify(2, 7, 3, "driverRows", "0")).isEqualTo(expected);
  }
}
