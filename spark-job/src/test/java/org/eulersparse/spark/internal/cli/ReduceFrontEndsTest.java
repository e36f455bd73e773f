package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.eulersparse.EdgeList;
import org.eulersparse.ReducedGraph;
import org.eulersparse.Sparsifier;
import org.eulersparse.spark.SparkReduction;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A path of two edges, with weights 1 and 3, onto its ends. */
class ReduceFrontEndsTest {
  @Test
  void theCommandLine(@TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder);
    shell.write("path.tsv", "a\tb\t1\nb\tc\t3\n");
    shell.write("ends.txt", "c\na\n");
    shell.write("twice.txt", "c\na\nc\n");

    shell.succeed("reduce ./path.tsv ./rates.mtx --onto ./ends.txt --undirected --timed");
    assertThat(shell.read("rates.mtx")).contains("general");
    shell.succeed("reduce ./path.tsv ./rates.tsv --onto ./ends.txt --undirected --timed");
    assertThat(shell.table("rates.tsv"))
        .isEqualTo(Map.of("a\ta", 0.125, "a\tc", 0.375, "c\ta", 0.125, "c\tc", 0.375));

    Shell.Outcome refused = shell.run("reduce ./path.tsv ./none.tsv --onto ./twice.txt");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("twice.txt, line 3: the id \"c\" is listed twice.");
    assertThat(shell.files()).doesNotContain("none.tsv");
  }

  @Test
  void theArrayApi() {
    EdgeList path = EdgeList.of(new long[] {1, 2}, new long[] {2, 3}, new double[] {1, 3});
    ReducedGraph reduced = Sparsifier.create().undirected(true).reduce(path, new long[] {3, 1});
    assertThat(reduced.edges().weight()).containsExactlyInAnyOrder(0.25, 0.75, 2.25);
    assertThat(reduced.report().arcsOut()).isEqualTo(4);
  }

  @Test
  void theSparkApi() {
    Dataset<Row> path =
        LocalSpark.session().sql("VALUES ('a', 'b', 1D), ('b', 'c', 3D)").toDF("u", "v", "w");
    SparkSparsifier api = SparkSparsifier.create().columns("u", "v", "w");
    try (SparkReduction reduced = api.reduce(path, List.of("a", "c"))) {
      assertThat(reduced.edges().columns()).containsExactly("u", "v", "w");
      assertThat(reduced.edges().collectAsList()).containsExactly(RowFactory.create("a", "c", 1.0));
    }
    assertThatThrownBy(() -> api.reduce(path, LocalSpark.session().sql("VALUES ('a'), ('a')")))
        .hasMessage("onto: the id \"a\" is listed twice.");
  }
}
