package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.Cancellation;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.eulersparse.spark.testing.WatchedFileSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs that a release began, and that were killed, are finished by this code. */
class ReleasedResumeStateTest {
  private static final String BLOCK_ARCS = "spark.eulersparse.blockArcs";
  private static final Pattern ROUND = Pattern.compile("round (\\d+)");

  @TempDir Path folder;

  static List<String> runs() throws IOException {
    return Released.matching("*/resume/*");
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theSameCommandUsesEveryStoredStageAndFinishes(String record) throws IOException {
    Configuration hadoop = LocalSpark.session().sparkContext().hadoopConfiguration();
    hadoop.set("fs.watched.impl", WatchedFileSystem.class.getName());
    Shell shell = new Shell(folder);
    String run = Released.copyRelease(record, folder);
    List<Path> state = unpackState(run);
    String[] graphAndOptions = shell.read(run + "/run.args").strip().split(" ", 2);
    String graph = graphAndOptions[0];

    Shell.Outcome outcome =
        shell.succeed(
            "sparsify %s ./out.tsv %s --checkpoint-dir watched://%s --report ./r.json"
                .formatted(graph, graphAndOptions[1], folder.resolve("state")));

    assertThat(resumedStages(outcome)).containsExactlyInAnyOrderElementsOf(finishedStages(state));
    // A stage that was damaged or not understood would be computed, and saved, again.
    assertThat(stagesOfThisRun(WatchedFileSystem.WRITTEN))
        .doesNotContainAnyElementsOf(finishedStages(state));
    assertThat(stagesOfThisRun(WatchedFileSystem.READ)).containsAll(finishedStages(state));
    assertThat(folder.resolve("state")).isEmptyDirectory();
    JsonObject report = shell.json("r.json");
    String flags =
        " --balance "
            + report.get("balanceRequested").getAsString()
            + (report.get("undirected").getAsBoolean() ? " --undirected" : "");
    assertThat(shell.succeed("verify " + graph + " ./out.tsv" + flags).out()).contains("accepted");
    assertThat(report.get("arcsOut").getAsLong()).isLessThan(report.get("arcsIn").getAsLong());
    // A later release may draw another sparsifier, but one of the same size.
    assertThat(Released.weights(folder.resolve("out.tsv"), false).size())
        .isCloseTo(
            Released.weights(folder.resolve(run + "/uninterrupted.tsv"), false).size(),
            withinPercentage(2));
    assertThat(outcome.err()).doesNotContain("round 1,");
  }

  @ParameterizedTest
  @CsvSource({"f113b3b, fast, 2", "f113b3b, normal, 7", "cfcd019, fast, 2", "cfcd019, normal, 7"})
  void theApiStartsWorkAfterTheStoredRounds(String release, String effort, int firstNewRound)
      throws IOException {
    List<Path> state = unpackState(Released.copyRelease(release + "/resume/" + effort, folder));
    SparkSession spark = LocalSpark.session();
    Dataset<Row> graph =
        spark
            .read()
            .schema("src long, dst long, weight double")
            .option("header", true)
            .option("sep", "\t")
            .csv(folder.resolve("graphs/web.tsv").toString());
    Cancellation cancellation = new Cancellation();
    List<Integer> workedOn = new ArrayList<>();
    SparkSparsifier sparsifier =
        SparkSparsifier.create()
            .keep(0.35)
            .effort(effort)
            .checkpointDir(folder.resolve("state").toString())
            .cancellation(cancellation)
            .listener(
                (stage, detail) -> {
                  Matcher round = ROUND.matcher(detail);
                  if (round.lookingAt()) {
                    workedOn.add(Integer.valueOf(round.group(1)));
                    cancellation.cancel();
                  }
                });

    spark.conf().set(BLOCK_ARCS, 512);
    try {
      assertThatThrownBy(() -> sparsifier.sparsify(graph))
          .isInstanceOf(CancellationException.class);
    } finally {
      spark.conf().unset(BLOCK_ARCS);
    }

    assertThat(workedOn).containsOnly(firstNewRound);
    // A stage that is computed again is saved again, in files of other names.
    assertThat(state).allMatch(Files::exists);
  }

  private List<String> stagesOfThisRun(Set<Path> files) {
    return files.stream()
        .filter(file -> file.startsWith(folder) && !file.endsWith("manifest"))
        .map(file -> file.getParent().getFileName().toString())
        .toList();
  }

  private List<Path> unpackState(String run) throws IOException {
    return Released.unzip(folder.resolve(run + "/state.zip"), folder.resolve("state"));
  }

  private static List<String> finishedStages(List<Path> state) {
    List<String> stages =
        state.stream()
            .filter(file -> file.endsWith("manifest"))
            .map(file -> file.getParent().getFileName().toString())
            .toList();
    assertThat(stages).contains("resistances", "round-1");
    return stages;
  }

  private static List<String> resumedStages(Shell.Outcome outcome) {
    Matcher notice = Pattern.compile("Resumed from .*: (.*)\\.\n").matcher(outcome.err());
    assertThat(notice.find()).as("a notice of resuming in:%n%s", outcome.err()).isTrue();
    return List.of(notice.group(1).split(", "));
  }
}
