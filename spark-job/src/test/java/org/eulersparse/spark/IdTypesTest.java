package org.eulersparse.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A ring of three vertices stays one, whatever the types of its ids. */
class IdTypesTest {
  private static final SparkSparsifier JOBS = SparkSparsifier.create().keep(1);

  /** The first and second hour are both 02:30 in Oslo. */
  private static final String HOURS = "timestamp'2024-10-27 00:30:00.5Z' + make_dt_interval(0, v)";

  private static final Instant SECOND_HOUR = Instant.parse("2024-10-27T01:30:00.5Z");
  private static final String DAYS = "date_add(date'2024-10-26', cast(v as int))";

  private final SparkSession spark = LocalSpark.session().newSession();

  /** The two columns as expressions of the vertex v, and ways to name vertex 1. */
  static Stream<Arguments> rings() {
    String quarters = "cast(v / 4 as decimal(20, 10))";
    String midnights = "cast(" + DAYS + " as timestamp)";
    return Stream.of(
        arguments("cast(v as decimal(9, 2))", "cast(v as int)", List.of(1, new BigDecimal("1.0"))),
        arguments(quarters, "cast(v / 4 as decimal(9, 2))", List.of(0.25)),
        arguments(quarters, quarters, List.of(new BigDecimal("0.250"))),
        arguments(HOURS, HOURS, List.of(SECOND_HOUR, Timestamp.from(SECOND_HOUR))),
        arguments(DAYS, midnights, List.of(LocalDate.of(2024, 10, 27), "2024-10-27 00:00:00")),
        arguments(
            "cast(" + DAYS + " as timestamp_ntz)",
            DAYS,
            List.of(LocalDateTime.of(2024, 10, 27, 0, 0))),
        arguments("cast('a' || v as binary)", "'a' || v", List.of("a1".getBytes(UTF_8))),
        arguments("collate('a' || v, 'UTF8_LCASE')", "'A' || v", List.of("a1", "A1")));
  }

  @ParameterizedTest
  @MethodSource("rings")
  void equalIdsAreOneVertexAndOthersAreNot(String src, String dst, List<?> targets) {
    Dataset<Row> edges = ring(src, dst);
    try (SparkWalk walk = JOBS.walk(edges)) {
      Dataset<Row> listed = spark.range(1, 2).toDF("v").selectExpr(src);
      for (CachedTable times : List.of(walk.hitting(targets), walk.hitting(listed))) {
        assertThat(
                times
                    .table()
                    .orderBy("id")
                    .selectExpr("round(time, 6)")
                    .as(Encoders.DOUBLE())
                    .collectAsList())
            .containsExactly(1.0, 0.0, 2.0);
      }
    }
    try (SparkResult result = JOBS.sparsify(edges)) {
      assertThat(result.edges().dtypes()).startsWith(edges.dtypes());
      assertThat(result.edges().drop("weight").intersect(edges).count()).isEqualTo(3);
    }
  }

  @Test
  void twoCollationsAreRefused() {
    assertThatThrownBy(
            () -> JOBS.rank(ring("collate('a', 'UTF8_LCASE')", "collate('a', 'UNICODE')")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("different collations");
  }

  private Dataset<Row> ring(String src, String dst) {
    spark.conf().set("spark.sql.session.timeZone", "Europe/Oslo");
    return spark
        .range(3)
        .toDF("v")
        .selectExpr(src + " as src", "(v + 1) % 3 as v")
        .selectExpr("src", dst + " as dst");
  }
}
