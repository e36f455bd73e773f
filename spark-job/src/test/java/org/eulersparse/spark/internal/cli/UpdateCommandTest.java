package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.Effort;
import org.eulersparse.spark.SparkResult;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpdateCommandTest {
  private static final String OPTIONS =
      " --src-col home --dst-col work --weight-col people --keep 0.5 --effort fast";

  @TempDir Path folder;
  private Shell shell;

  /** Two days of a table whose columns must be named. */
  @BeforeEach
  void writeTwoDays() throws IOException {
    shell = new Shell(folder);
    for (int day = 1; day <= 2; day++) {
      StringBuilder text = new StringBuilder("km,people,work,home\n");
      for (int pair = 0; pair < 400; pair++) {
        if (pair % 41 != day) {
          text.append("3," + (1 + pair * pair % 7) + ",v" + pair % 20 + ",v" + pair / 20 + "\n");
        }
      }
      shell.write(day + ".csv", text.toString());
    }
    shell.succeed("sparsify ./1.csv ./thin1.tsv --with-factor" + OPTIONS);
  }

  @Test
  void readsBothGraphsByTheOptionsAndReportsWhatChanged() throws IOException {
    String summary =
        shell
            .succeed(
                "update ./1.csv ./thin1.tsv ./2.csv ./thin2.tsv --report ./u.json --html ./u.html"
                    + " --answers pageRank"
                    + OPTIONS)
            .out();
    shell.succeed("verify ./2.csv ./thin2.tsv --src-col home --dst-col work --weight-col people");

    JsonObject report = shell.json("u.json");
    assertThat(report.get("inputArcsAdded").getAsInt()).isEqualTo(10);
    assertThat(report.get("inputArcsRemoved").getAsInt()).isEqualTo(10);
    assertThat(report.get("arcsAdded").getAsInt()).isBetween(1, 30);
    assertThat(report.get("startedAfresh").getAsBoolean()).isFalse();
    assertThat(report.get("input").getAsString()).endsWith("2.csv");
    assertThat(report.getAsJsonObject("answers").keySet()).containsExactly("pageRank");
    assertThat(summary).contains("in the input, 10 arcs added");
    assertThat(shell.read("u.html")).contains("In the input: 10 arcs added");
  }

  @Test
  void swappedGraphsWriteNothing() throws IOException {
    Shell.Outcome outcome = shell.run("update ./2.csv ./thin1.tsv ./1.csv ./thin2.tsv" + OPTIONS);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("does not belong to the old graph", "in that order");
    assertThat(shell.files()).containsExactly("1.csv", "2.csv", "thin1.tsv");
  }

  @Test
  void takesTheSparsifiersOfEarlierReleases(@TempDir Path releases) throws IOException {
    int copies = 0;
    for (String record : Released.matching("*/outputs/*/thin.spark")) {
      Shell own = new Shell(Files.createDirectory(releases.resolve("copy" + copies++)));
      String thin = Released.copyRelease(record, own.folder());
      JsonObject stored = own.json(thin + "/_report.json");
      String graph = stored.get("input").getAsString();
      String flag = stored.get("undirected").getAsBoolean() ? " --undirected" : "";
      own.succeed(
          "update ./%s ./%s ./%s ./next.tsv --report ./u.json --max-arcs %s%s"
              .formatted(graph, thin, graph, stored.get("arcsOut"), flag));
      assertThat(own.json("u.json").get("arcsAdded").getAsInt()).as(record).isZero();
    }
    assertThat(copies).isPositive();
  }

  @Test
  void sparkGivesTheSameBits() throws IOException {
    shell.succeed(
        "update ./1.csv ./thin1.tsv ./2.csv ./thin2.tsv --conf spark.eulersparse.blockArcs=300"
            + OPTIONS);
    SparkSession spark = LocalSpark.session().newSession();
    spark.conf().set("spark.eulersparse.blockArcs", "300");
    try (SparkResult result =
        SparkSparsifier.create()
            .columns("home", "work", "people")
            .keep(0.5)
            .effort(Effort.FAST)
            .update(
                read(spark, "1.csv", ","),
                read(spark, "thin1.tsv", "\t"),
                read(spark, "2.csv", ","))) {
      assertThat(result.edges().columns()).containsExactly("home", "work", "people");
      assertThat(
              result.edges().collectAsList().stream()
                  .collect(
                      Collectors.toMap(
                          row -> row.get(0) + "\t" + row.get(1), row -> row.getDouble(2))))
          .isEqualTo(shell.table("thin2.tsv"));
    }
  }

  private Dataset<Row> read(SparkSession spark, String name, String separator) {
    return spark
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .option("sep", separator)
        .csv(folder.resolve(name).toString());
  }
}
