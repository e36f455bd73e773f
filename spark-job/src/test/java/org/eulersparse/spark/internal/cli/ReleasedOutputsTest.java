package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sparsifiers that a release wrote open whole. Those of one folder are the same graph. */
class ReleasedOutputsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void shareTheSession() {
    LocalSpark.session();
    shell = new Shell(folder);
  }

  static List<String> outputs() throws IOException {
    return Released.matching("*/outputs/*/thin.*");
  }

  static List<String> writtenOnSpark() throws IOException {
    return Released.matching("*/outputs/*/thin.spark");
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void everyIdAndWeightIsReadExactlyOnBothEngines(String record) throws IOException {
    Path output = Path.of(Released.copyRelease(record, folder));
    JsonObject report = shell.json(output.resolveSibling("thin.spark/_report.json").toString());
    boolean undirected = report.get("undirected").getAsBoolean();
    // Matrix Market says so itself.
    String flag = undirected && !record.endsWith(".mtx") ? " --undirected" : "";

    for (String engine : List.of("memory", "spark")) {
      shell.succeed(
          "sparsify ./%s ./%s.tsv --keep 1 --engine %s%s".formatted(output, engine, engine, flag));

      assertThat(Released.weights(folder.resolve(engine + ".tsv"), undirected))
          .hasSize(report.get("arcsOut").getAsInt() / (undirected ? 2 : 1))
          .isEqualTo(
              Released.weights(folder.resolve(output).resolveSibling("thin.tsv"), undirected));
    }
  }

  @ParameterizedTest
  @MethodSource("writtenOnSpark")
  void verifyAcceptsAFolderAndConfirmsItsReport(String record) throws IOException {
    String output = Released.copyRelease(record, folder);
    JsonObject stored = shell.json(output + "/_report.json");
    String flag = stored.get("undirected").getAsBoolean() ? " --undirected" : "";

    shell.succeed(
        "verify ./%s ./%s --report ./v.json%s"
            .formatted(stored.get("input").getAsString(), output, flag));

    JsonObject verdict = shell.json("v.json");
    assertThat(verdict.get("arcsOut")).isEqualTo(stored.get("arcsOut"));
    assertThat(verdict.get("error").getAsDouble())
        .isCloseTo(stored.get("error").getAsDouble(), withinPercentage(2));
  }
}
