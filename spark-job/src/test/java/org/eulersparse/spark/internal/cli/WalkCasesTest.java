package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Chains as people save them give the values of {@code cases/walks/expected.tsv}. */
class WalkCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/walks").toAbsolutePath();

  /** The commands that may do without the value, each with what a warning or an error must say. */
  private static final Map<String, String> CAUSES =
      Map.of(
          "stationary ctmc.tra",
          "--rates",
          "stationary by-columns.mtx",
          "--matrix-from columns",
          "hitting by-columns-percent.csv --target scrapped",
          "--matrix-from columns",
          "stationary missing-ids.csv",
          "The id \"NA\" usually marks a missing value",
          "absorption five.mtx --targets groups-na.csv",
          "The group \"NA\" usually marks a missing value",
          "absorption short-rows.csv",
          "sum to 1 at all but 2 of 5 vertices",
          "stationary time-first.txt",
          "--src-col 2 --dst-col 3");

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(CASES.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .flatMap(
            row ->
                Stream.of("memory", "spark")
                    .map(engine -> arguments(row[0], engine, row[1], row[2], row[3])));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("cases")
  void givesTheRightValueOrSaysWhyNot(
      String command, String engine, String row, String value, String must) throws IOException {
    LocalSpark.session();
    Shell.Outcome outcome = run(command + " --engine " + engine);

    if (must.startsWith("refuse: ")) {
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err()).contains(must.substring("refuse: ".length()));
    } else if (CAUSES.containsKey(command)) {
      assertThat(must).isEqualTo("answer, or say why not");
      assertThat(outcome.status()).as(outcome.err()).isIn(0, 2);
      assertThat(outcome.err()).contains(CAUSES.get(command));
    } else {
      assertThat(outcome.status()).as(outcome.err()).isZero();
      assertThat(valueOf(row))
          .as(outcome.err())
          .isCloseTo(Double.parseDouble(value), withinPercentage(1e-6));
    }
  }

  @Test
  void absorptionTakesAGenerator() throws IOException {
    assertThat(run("absorption generator.csv").err()).contains("--rates");
    assertThat(run("absorption generator.csv --rates").status()).isZero();
    assertThat(valueOf("ok > scrapped")).isCloseTo(1, withinPercentage(1e-6));
  }

  private Shell.Outcome run(String command) {
    return new Shell(folder)
        .run(
            Arrays.stream(command.split(" "))
                    .map(
                        word ->
                            Files.exists(CASES.resolve(word))
                                ? CASES.resolve(word).toString()
                                : word)
                    .collect(Collectors.joining(" "))
                + " ./out.tsv");
  }

  /** The last column of the one row that begins with these ids. */
  private double valueOf(String row) throws IOException {
    String start = row.replace(" > ", "\t") + "\t";
    return new Shell(folder)
        .table("out.tsv").entrySet().stream()
            .filter(entry -> (entry.getKey() + "\t").startsWith(start))
            .mapToDouble(Map.Entry::getValue)
            .findFirst()
            .orElse(Double.NaN);
  }
}
