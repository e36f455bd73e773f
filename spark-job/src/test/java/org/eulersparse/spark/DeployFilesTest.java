package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.eulersparse.Cancellation;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.cli.Main;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.testing.StandaloneCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of the example settings and manifests without their clusters. */
class DeployFilesTest {
  private static final Path HOME = StandaloneCluster.HOME;

  @ParameterizedTest
  @ValueSource(strings = {"laptop", "cluster"})
  void settingsAreAcceptedWithEveryExampleTurnedOn(String name) throws IOException {
    SparkConf conf = new SparkConf(false).setMaster("yarn");
    Pattern.compile("(?m)^(?:# )?(spark\\.\\S+) {2,}(.*)$")
        .matcher(Files.readString(HOME.resolve("conf/" + name + ".conf")))
        .results()
        .forEach(line -> conf.set(line.group(1), line.group(2)));
    assertThat(conf.get("spark.memory.fraction"))
        .isEqualTo(Settings.sessionDefaults().get("spark.memory.fraction"));
    assertThat(Settings.of(conf).replicas()).isEqualTo(name.equals("cluster") ? 2 : 1);
  }

  @Test
  void nightlyUpdatesFromTheLastNightThatSucceeded(@TempDir Path folder) throws Exception {
    // The stand-in writes its command and the contents of its inputs as the output.
    Path submit = folder.resolve("submit");
    Files.writeString(
        submit,
        """
        #!/usr/bin/env bash
        made="$1($(cat "${@:2:$#-3}" | xargs))"
        [[ ${!#} == --succeed ]] && echo "$made" >"${*: -2:1}"
        """);
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    List<String> outputs = new ArrayList<>();
    for (String night : List.of("1 --succeed", "2 --fail", "3 --succeed", "4 --succeed")) {
      Files.writeString(folder.resolve("links.tsv"), night.split(" ", 2)[0] + "\n");
      ProcessBuilder run =
          new ProcessBuilder(
                  HOME.resolve("deploy/nightly").toAbsolutePath().toString(),
                  "links.tsv",
                  "thin.tsv",
                  night.split(" ", 2)[1])
              .directory(folder.toFile());
      run.environment().put("SUBMIT", submit.toString());
      assertThat(run.start().waitFor()).isEqualTo(night.endsWith("fail") ? 1 : 0);
      outputs.add(Files.readString(folder.resolve("thin.tsv")).strip());
    }
    assertThat(outputs)
        .containsExactly(
            "sparsify(1)",
            "sparsify(1)",
            "update(1 sparsify(1) 3)",
            "update(3 update(1 sparsify(1) 3) 4)");
  }

  @Test
  void theScheduleNamesTheImagesJarAndACommandThatParses() throws IOException {
    JsonNode spec =
        new YAMLMapper()
            .readTree(HOME.resolve("deploy/scheduled-spark-application.yaml").toFile())
            .get("spec");
    assertThat(spec.get("concurrencyPolicy").asText()).isEqualTo("Forbid");
    assertThat(spec.at("/template/mainClass").asText()).isEqualTo(Main.class.getName());
    assertThat(HOME.resolve("deploy/Dockerfile"))
        .content()
        .contains(spec.at("/template/mainApplicationFile").asText().replace("local://", " "));

    SparkConf conf = new SparkConf(false).setMaster("yarn");
    spec.at("/template/sparkConf")
        .properties()
        .forEach(entry -> conf.set(entry.getKey(), entry.getValue().textValue()));
    assertThat(Settings.of(conf).tuning()).isEqualTo(Tuning.DEFAULT);

    // With its paths moved to this machine, the command gets as far as looking for its input.
    List<String> words = new ArrayList<>();
    spec.at("/template/arguments")
        .forEach(word -> words.add(word.asText().replace("hdfs://namenode", "target/absent")));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
    assertThat(Main.run(words.toArray(String[]::new), stream, stream, new Cancellation()))
        .isEqualTo(2);
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains(words.get(1))
        .doesNotContain("--help");
  }
}
