package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input and bad usage exit 2 with the cause and the place, and write nothing. */
class RefusalTest {
  private Shell shell;

  @BeforeEach
  void writeGraph(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write("in.tsv", "src\tdst\tweight\na\tb\t1\nb\tc\t1\nc\ta\t1\nc\tb\t5\n");
  }

  @ParameterizedTest
  @CsvSource({
    "'3\t1\t-2', negative, memory",
    "'3\t1\tNaN', NaN, memory",
    "'3\t1\tInfinity', infinit, memory",
    "'3\t1\t1e999', finite, memory",
    "'3\t1\theavy', heavy, memory",
    "'3', field, memory",
    "'3\t1\t-2', negative, spark"
  })
  void badRow(String row, String cause, String engine) throws IOException {
    if (engine.equals("spark")) {
      LocalSpark.session();
    }
    shell.write("bad.tsv", "src\tdst\tweight\n1\t2\t1\n2\t3\t1\n" + row + "\n1\t3\t1\n");

    assertThat(refusal("sparsify ./bad.tsv ./out.tsv --report ./r.json --engine " + engine))
        .containsIgnoringCase(cause)
        .contains("bad.tsv", "line 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sparsify ./missing.tsv ./out.tsv | missing.tsv
          sparsify ./in.tsv ./in.tsv --overwrite | in.tsv
          sparsify ./in.tsv ./out.tsv --report ./in.tsv --overwrite | in.tsv
          sparsify ./in.tsv ./out.tsv --report ./out.tsv | out.tsv
          sparsify ./in.tsv ./out.tsv --report ./twice --html ././twice | twice
          sparsify ./in.tsv ./out.tsv --max-arcs 1 | smallest
          sparsify ./in.tsv ./out.tsv --balance none | pagerank
          sparsify ./in.tsv ./out.tsv --keep 10 | --keep
          sparsify ./in.tsv ./out.tsv --keep half | --keep
          sparsify ./in.tsv ./out.tsv --epsilon NaN | --epsilon
          sparsify ./in.tsv ./out.tsv --keep 0.5 --epsilon 0.1 | only one
          sparsify ./in.tsv ./out.tsv --damping 1 | --damping
          sparsify ./in.tsv ./out.tsv --method best | guided, toggle, colour
          sparsify ./in.tsv ./out.tsv --weight-col cost | cost
          sparsify ./in.tsv ./out.tsv --kep 0.5 | Did you mean --keep
          sparsify ./in.tsv ./out.tsv --master nowhere | --master
          sparsify ./in.tsv ./out.tsv --conf blockArcs=64 | blockArcs
          sparsify ./in.tsv ./out.tsv --conf spark.eulersparse.blockArcs=x | blockArcs
          sparsify ./in.tsv ./out.tsv --engine memory --checkpoint-dir ./c | --checkpoint-dir
          sparsify ./in.tsv | OUTPUT
          sparsfy ./in.tsv ./out.tsv | Did you mean
          verify ./in.tsv ./missing.tsv | missing.tsv
          verify ./in.tsv ./in.tsv --epsilon 0 | --epsilon
          rank ./in.tsv ./out.tsv --source nobody | nobody
          rank ./in.tsv ./out.mtx | out.mtx
          generate blob ./out.tsv | clustered
          generate web ./out.tsv --vertices 1 | --vertices
          """)
  void badCommand(String command, String cause) throws IOException {
    String before = shell.read("in.tsv");

    assertThat(refusal(command)).contains(cause);
    assertThat(shell.read("in.tsv")).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"./old.tsv", "./new.tsv --report ./old.tsv", "./new --html ./old.tsv"})
  void anOutputThatExistsIsRefusedBeforeAnyWork(String outputs) throws IOException {
    shell.write("old.tsv", "precious");

    assertThat(refusal("sparsify ./in.tsv " + outputs)).contains("old.tsv", "--overwrite");
    assertThat(shell.run("sparsify ./in.tsv " + outputs).err()).doesNotContain(" s] read");
    assertThat(shell.read("old.tsv")).isEqualTo("precious");
  }

  /** The error message of a command that must be refused. */
  private String refusal(String command) throws IOException {
    List<String> before = shell.files();
    Shell.Outcome outcome = shell.run(command);

    assertThat(outcome.status()).as(outcome.toString()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("error: ").doesNotContain("Exception", "\tat ");
    assertThat(shell.files()).isEqualTo(before);
    return outcome.err().substring(outcome.err().indexOf("error: "));
  }
}
