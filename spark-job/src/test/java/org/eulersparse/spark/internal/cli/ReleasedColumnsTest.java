package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.SparkResult;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.SparkWalk;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Released columns keep their names, types and places. New ones may follow them. */
class ReleasedColumnsTest {
  @ParameterizedTest
  @CsvSource({
    "generate, generate complete %s --vertices 12",
    "sparsify, sparsify ./in.tsv %s --keep 0.8 --effort fast",
    "resistance, resistance ./in.tsv %s",
    "rank, rank ./in.tsv %s",
    "rank-sources, rank ./in.tsv %s --sources ./ids.txt",
    "stationary, stationary ./in.tsv %s",
    "hitting, hitting ./in.tsv %s --target 3",
    "absorption, absorption ./in.tsv %s --targets ./ids.txt",
    "commute, commute ./in.tsv %s --pairs ./pairs.tsv",
    "solve, solve ./in.tsv %s --rhs ./values.tsv"
  })
  void filesKeepTheirColumns(String job, String command, @TempDir Path folder) throws IOException {
    LocalSpark.session();
    Shell shell = new Shell(folder);
    shell.succeed("generate complete ./in.tsv --vertices 12");
    shell.write("ids.txt", "3\n7\n");
    shell.write("pairs.tsv", "3\t7\n");
    shell.write("values.tsv", "3\t1\n7\t-1\n");
    for (String output : List.of("./out.tsv", "./out.csv", "./out")) {
      shell.succeed(command.formatted(output));
    }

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

  @Test
  void theAnswersOfAWalkKeepTheirColumns() {
    SparkSession spark = LocalSpark.session();
    SparkSparsifier sparsifier = SparkSparsifier.create();
    List<Long> ids = List.of(3L, 7L);

    try (SparkWalk walk = sparsifier.walk(sparsifier.generate(spark, "complete", 12, 11))) {
      assertColumns("stationary", walk.stationary());
      assertColumns("hitting", walk.hitting(ids));
      assertColumns("absorption", walk.absorption(ids));
      assertColumns("commute", walk.commute(spark.sql("VALUES (3L, 7L)")));
      assertColumns("solve", walk.solve(spark.sql("VALUES (3L, 1D), (7L, -1D)"), false));
      assertColumns("rank-sources", walk.rank(ids));
    }
  }

  private static void assertColumns(String job, CachedTable answer) {
    try (answer) {
      assertColumns(job, answer.table());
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
