package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The flags and list files of the random-walk jobs mean what they meant in a release. */
class ReleasedAnswersTest {
  static List<String> answers() throws IOException {
    return Released.matching("*/walks/*.tsv");
  }

  @ParameterizedTest
  @MethodSource("answers")
  void theSameCommandGivesTheSameRowsOnBothEngines(String record, @TempDir Path folder)
      throws IOException {
    LocalSpark.session();
    Shell shell = new Shell(folder);
    String name = Released.copyRelease(record, folder);
    String command = shell.read(name.replace(".tsv", ".args")).strip();
    Map<String, Double> stored = shell.table(name);
    assertThat(stored).isNotEmpty();

    for (String engine : List.of("memory", "spark")) {
      shell.succeed(command + " --overwrite --engine " + engine);

      assertThat(shell.read("answer.tsv")).startsWith(shell.read(name).split("\n", 2)[0]);
      Map<String, Double> written = shell.table("answer.tsv");
      assertThat(written).containsOnlyKeys(stored.keySet());
      stored.forEach(
          (ids, value) ->
              assertThat(written.get(ids))
                  .as(ids)
                  .isCloseTo(
                      value, within(value.isInfinite() ? 0 : 1e-6 * Math.abs(value) + 1e-9)));
    }
  }
}
