package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with the traits of common tools' output give the counts of {@code cases/expected.tsv}. */
class CasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases").toAbsolutePath();

  /** The ambiguous files, each with the flags that its message names and that settle it. */
  private static final Map<String, String> SETTLED_BY =
      Map.of(
          "edge-index-2xE.csv", "--format edgeindex",
          "pandas-index-noheader.csv", "--src-col 2 --dst-col 3 --weight-col 4",
          "clickstream-quoted-title.tsv", "--quotes none",
          "tsv-open-quote.tsv", "--quotes none");

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(CASES.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .filter(row -> !row[0].endsWith(".npz"))
        .flatMap(
            row ->
                Stream.of("memory", "spark")
                    .map(engine -> arguments(row[0], engine, row[1], row[2], row[3], row[4])));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("cases")
  void givesTheRightCounts(
      String file, String engine, String flags, long vertices, long arcs, double weight)
      throws IOException {
    LocalSpark.session();
    Shell shell = new Shell(folder);
    String command =
        "sparsify "
            + CASES.resolve(file)
            + " ./out.tsv --keep 1 --overwrite --report ./r.json --engine "
            + engine
            + " "
            + flags;
    String settling = SETTLED_BY.getOrDefault(file, "");
    if (!settling.isEmpty()) {
      assertThat(shell.run(command).err()).contains(settling.split(" (?=--)"));
    }

    shell.succeed(command + " " + settling);

    JsonObject report = shell.json("r.json");
    assertThat(report.get("vertices").getAsLong()).isEqualTo(vertices);
    assertThat(report.get("arcsIn").getAsLong()).isEqualTo(arcs);
    assertThat(report.get("totalWeight").getAsDouble()).isCloseTo(weight, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "many-columns.csv.gz,'limit is 65,536'",
    "pajek-huge.net,'10,000,000 without arcs'",
    "deep.jsonl,'limit is 1,000 levels'",
    "small.npz,scipy.io.mmwrite"
  })
  void isRefusedWithTheLimitOrTheWayOut(String file, String message) {
    Shell.Outcome outcome = new Shell(folder).run("inspect " + CASES.resolve(file));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(file, message);
  }

  @Test
  void uuidsKeepTheirUsualForm() throws IOException {
    Shell shell = new Shell(folder);
    shell.succeed("rank " + CASES.resolve("uuid.parquet") + " ./r.tsv");
    assertThat(shell.table("r.tsv")).containsKey("c5f810b3-835a-41c9-9406-c5149e09b0cf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "spark"})
  void isolatedVerticesSurviveSparsifyingAndGetTheirRank(String engine) throws IOException {
    LocalSpark.session();
    Shell shell = new Shell(folder);
    for (String thin : List.of("./thin.mtx", "./thin")) {
      shell.succeed(
          "sparsify " + CASES.resolve("mtx-isolated.mtx") + " " + thin + " --engine " + engine);
      shell.succeed("rank " + thin + " ./r.tsv --overwrite --engine " + engine);

      // Each of the 3 isolated vertices has r = (0.15 + 0.85 * 3r) / 7.
      assertThat(shell.table("r.tsv")).hasSize(7);
      assertThat(shell.table("r.tsv").get("7")).isCloseTo(0.15 / (7 - 0.85 * 3), within(1e-9));
    }
    assertThat(shell.read("thin.mtx")).contains("\n7 7 6\n");
  }
}
