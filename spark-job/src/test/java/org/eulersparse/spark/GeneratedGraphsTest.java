package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.sql.Row;
import org.eulersparse.EdgeList;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratedGraphsTest {
  @ParameterizedTest
  @EnumSource(Family.class)
  void sparkGeneratesTheGraphThatTheMemoryEngineDoes(Family family) {
    EdgeList expected = Sparsifier.create().seed(5).generate(family.label(), 60, 8);
    List<Row> rows =
        SparkSparsifier.create()
            .seed(5)
            .generate(LocalSpark.session(), family.label(), 60, 8)
            .collectAsList();

    assertThat(rows.stream().mapToLong(row -> row.getLong(0)).toArray())
        .isNotEmpty()
        .isEqualTo(expected.src());
    assertThat(rows.stream().mapToLong(row -> row.getLong(1)).toArray()).isEqualTo(expected.dst());
    assertThat(rows.stream().mapToDouble(row -> row.getDouble(2)).toArray())
        .isEqualTo(expected.weight());
  }
}
