package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every released subcommand, flag, choice and setting is still accepted. */
class ReleasedFlagsTest {
  /** Ends each line, so that nothing runs. The parser must object to this and to nothing else. */
  private static final String UNKNOWN = " --no-such-flag";

  @TempDir Path folder;

  @Test
  void noSubcommandOrFlagIsLost() {
    List<String> lost = new ArrayList<>();
    String command = "";
    for (String line : Released.lines("flags.txt")) {
      if (line.startsWith(" ")) {
        lost.addAll(refused(command + " " + line.strip()));
      } else {
        lost.addAll(refused(line));
        command = expand(line).get(0);
      }
    }

    assertThat(lost).as("released command lines that are refused").isEmpty();
  }

  @Test
  void theListHoldsEveryFlagInTheHelpOfEachRelease() throws IOException {
    List<String> listed = new ArrayList<>();
    String command = "";
    for (String line : Released.lines("flags.txt")) {
      command = line.startsWith(" ") ? command : line.split(" ")[0];
      for (String word : line.split("[ |]", -1)) {
        listed.add(command + " " + word);
      }
    }

    for (String record : Released.matching("*/flags.txt")) {
      assertThat(Released.lines(record)).as(record).isNotEmpty().isSubsetOf(listed);
    }
  }

  @Test
  void theCheckTellsWhatDoesNotExist() {
    assertThat(refused("shrink IN OUT")).hasSize(1);
    assertThat(refused("inspect IN OUT")).hasSize(1);
    assertThat(refused("sparsify IN OUT --no-other-flag")).hasSize(1);
    assertThat(refused("sparsify IN OUT --effort fast|heroic")).hasSize(1);
    assertThat(refused("sparsify IN OUT --overwrite|--seed")).hasSize(1);
  }

  static List<String> settings() {
    return Released.lines("settings.txt");
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aSettingIsAcceptedAndStillRead(String setting) {
    LocalSpark.session();
    Shell shell = new Shell(folder);
    String command = "generate complete ./k.tsv --vertices 4 --overwrite --engine spark --conf ";
    String key = setting.substring(0, setting.indexOf('='));

    shell.succeed(command + setting);

    Shell.Outcome bad = shell.run(command + key + "=nonsense");
    assertThat(bad.status()).isEqualTo(2);
    assertThat(bad.err()).contains(key, "nonsense");
  }

  private List<String> refused(String pattern) {
    return expand(pattern).stream().filter(line -> !parses(line)).toList();
  }

  private boolean parses(String line) {
    Shell shell = new Shell(folder);
    return line.matches(".* (-h|--help|-V|--version)")
        ? shell.run(line).status() == 0
        : shell.run(line + UNKNOWN).err().contains("Unknown option: '" + UNKNOWN.strip() + "'\n");
  }

  /** The lines that a pattern stands for, where the word {@code a|b} is each of the two. */
  private static List<String> expand(String pattern) {
    List<String> lines = List.of("");
    for (String word : pattern.split(" ")) {
      lines =
          lines.stream()
              .flatMap(start -> Arrays.stream(word.split("\\|")).map(end -> start + " " + end))
              .toList();
    }
    return lines.stream().map(String::strip).toList();
  }
}
