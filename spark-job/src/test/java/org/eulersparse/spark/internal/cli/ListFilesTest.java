package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists as people save them. In the tables, a slash after a space ends a line. */
class ListFilesTest {
  /** The walk from s ends at each other vertex in proportion to these weights, of 100 in all. */
  private static final String STAR =
      """
      src\tdst\tweight
      s\t0\t1
      s\t1\t2
      s\tAvon\t4
      s\tAvon, North\t8
      s\t"#tag"\t16
      s\t"##ing"\t32
      s\tZürich\t37
      """;

  private Shell shell;

  @BeforeEach
  void writeGraph(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write("star.tsv", STAR);
  }

  private Shell.Outcome run(String command, String name, String lines) throws IOException {
    shell.write(name, lines.replace(" /", "\n") + "\n");
    return shell.run(command.replaceFirst("^\\w+", "$0 ./star.tsv ./out.tsv") + " ./" + name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "t.txt ! id;fate /0;A /1;A /Avon;B ! A ! 0.03 !",
        "t.txt ! 0|A /1|A ! A ! 0.03 !",
        "t.txt ! id fate /0 A /1 A ! A ! 0.03 !",
        "t.csv ! ,fate /0,A /1,B ! B ! 0.02 !",
        "t.csv ! 0,A, /,, /1,A, /0,A, ! A ! 0.03 !",
        "t.txt ! % a note /// another /# and a third /Avon ! Avon ! 0.04 !",
        "t.txt ! #id /#tag /Avon ! \"#tag\" ! 0.16 !",
        "t.txt ! ## a note /##ing /Avon ! \"##ing\" ! 0.32 !",
        "t.txt ! Avon, North\tA /0\tA ! A ! 0.09 !",
        "t.csv ! \"Avon, North\" ! Avon, North ! 0.08 !",
        "t.txt ! \"Avon\", North ! North ! 0.04 !",
        "t.txt ! Avon, North ! Avon, North ! 0.08 ! could also name the vertex \"Avon\"",
        "t.csv ! Avon, North ! North ! 0.04 ! could also name the vertex \"Avon, North\"",
        "t.csv ! ,0 /0,Avon /1,#tag ! Avon ! 0.01 ! may be in column 2",
        "t.csv ! target,id /1,0 ! 0 ! 0.02 ! may be in column 2"
      })
  void targetsGiveTheirChances(String name, String lines, String group, double chance, String doubt)
      throws IOException {
    Shell.Outcome run = run("absorption --targets", name, lines);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(shell.table("out.tsv").get("s\t" + group)).isCloseTo(chance, within(1e-8));
    if (doubt == null) {
      assertThat(run.err()).doesNotContain("warning");
    } else {
      assertThat(run.err()).contains(doubt);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "s;-7,5 ! '' ! -7.5",
        "s -7,5 ! '' ! -7.5",
        ",0 /s,7.5 ! '' ! 7.5",
        "s\t1.500 ! '' ! 1.5",
        "s\t1.500 ! --decimal comma ! 1500",
        "s\t0.5 ! --decimal comma ! 0.5",
        "s,\"1,500.5\" ! '' ! 1500.5",
        "s,1/4 ! '' ! 0.25"
      })
  void numbersAreReadAsWeightsAre(String lines, String flags, double value) throws IOException {
    Shell.Outcome run = run("solve " + flags + " --rhs", "b.txt", lines);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(shell.table("out.tsv").get("s")).isCloseTo(value / 100, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "absorption --targets ! Avon Suoth ! the target \"Avon Suoth\" is not a vertex",
        "absorption --targets ! Avon, Nrth\tA ! the target \"Avon, Nrth\" is not a vertex",
        "hitting --targets ! #tga /Avon ! line 1: the target \"#tga\" is not a vertex",
        "solve --rhs ! s;1.500 ! --decimal",
        "solve --rhs ! Oz,NA /s,1 ! line 1: \"NA\" is not a finite number",
        "solve --rhs ! ,5 /s,1 ! line 1: an id is empty",
        "solve --rhs ! s,7,5 ! line 1: the line has 3 fields"
      })
  void aSlipIsRefused(String command, String lines, String message) throws IOException {
    Shell.Outcome run = run(command, "list.txt", lines);

    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theHeaderOfPairsGivesTheirOrder() throws IOException {
    assertThat(run("commute --pairs", "p.csv", "dst;src /Avon;s").status()).isZero();
    assertThat(shell.table("out.tsv")).containsOnlyKeys("s\tAvon");
  }

  @Test
  void aGuessedEncodingIsNamed() throws IOException {
    Files.writeString(shell.folder().resolve("t.txt"), "Zürich", Charset.forName("windows-1252"));

    assertThat(shell.succeed("absorption ./star.tsv ./out.tsv --targets ./t.txt").err())
        .contains("Windows-1252");
    assertThat(shell.table("out.tsv").get("s\tZürich")).isCloseTo(0.37, within(1e-8));
  }

  @Test
  void aRepeatedTargetIsHeldOnce() throws IOException {
    Shell.Outcome run = run("absorption --targets", "t.txt", "Avon\n".repeat(200_000));

    assertThat(run.err()).contains(": 1 row of one id");
    assertThat(shell.table("out.tsv").get("s\tAvon")).isCloseTo(0.04, within(1e-8));
  }
}
