package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.SparkResult;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Released columns keep their names, types and places. New ones may follow them. */
class ReleasedColumnsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate complete %s --vertices 12",
        "sparsify ./in.tsv %s --keep 0.8 --effort fast",
        "resistance ./in.tsv %s",
        "rank ./in.tsv %s"
      })
  void filesKeepTheirColumns(String command, @TempDir Path folder) throws IOException {
    LocalSpark.session();
    Shell shell = new Shell(folder);
    shell.succeed("generate complete ./in.tsv --vertices 12");
    for (String output : List.of("./out.tsv", "./out.csv", "./out")) {
      shell.succeed(command.formatted(output));
    }

    String job = command.split(" ")[0];
    String[] names =
        Arrays.stream(released(job)).map(column -> column.split(":")[0]).toArray(String[]::new);
    assertThat(shell.read("out.tsv").split("\n")[0].split("\t")).startsWith(names);
    assertThat(shell.read("out.csv").split("\n")[0].split(",")).startsWith(names);
    assertColumns(job, LocalSpark.session().read().parquet(folder.resolve("out").toString()));
  }

  @Test
  void dataFramesKeepTheirColumns() {
    SparkSparsifier sparsifier = SparkSparsifier.create().keep(1).effort("fast");
    Dataset<Row> graph = sparsifier.generate(LocalSpark.session(), "complete", 12, 11);

    assertColumns("generate", graph);
    assertColumns("sweep", sparsifier.sweep(graph, 0.8));
    try (SparkResult thin = sparsifier.sparsify(graph);
        CachedTable resistances = sparsifier.resistances(graph);
        CachedTable ranks = sparsifier.rank(graph)) {
      assertColumns("sparsify", thin.edges());
      assertColumns("resistance", resistances.table());
      assertColumns("rank", ranks.table());
    }
  }

  private static void assertColumns(String job, Dataset<Row> table) {
    assertThat(table.schema().fields())
        .as(job)
        .extracting(field -> field.name() + ":" + field.dataType().simpleString())
        .startsWith(released(job));
  }

  private static String[] released(String job) {
    return Released.lines("columns.txt").stream()
        .filter(line -> line.startsWith(job + " "))
        .map(line -> line.substring(job.length() + 1).split(" "))
        .findFirst()
        .orElseThrow();
  }
}
