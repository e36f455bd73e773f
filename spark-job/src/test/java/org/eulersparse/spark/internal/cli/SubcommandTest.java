package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eulersparse.Cancellation;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubcommandTest {
  private static final String HALF = " --keep 0.5 --effort fast";

  private Shell shell;

  @BeforeEach
  void generateGraph(@TempDir Path folder) {
    shell = new Shell(folder);
    shell.succeed("generate eulerian ./in.tsv --vertices 60 --degree 30");
  }

  @Test
  void sparsifyWritesTheGraphItsReportsAndASummary() throws IOException {
    Shell.Outcome run =
        shell.succeed("sparsify ./in.tsv ./out.tsv --report ./r.json --html ./r.html" + HALF);

    Map<String, Double> input = shell.table("in.tsv");
    Map<String, Double> output = shell.table("out.tsv");
    assertThat(input.keySet()).containsAll(output.keySet());
    assertThat(output.size()).isBetween((int) (0.49 * input.size()), input.size() / 2);
    JsonObject report = shell.json("r.json");
    assertThat(report.get("arcsIn").getAsInt()).isEqualTo(input.size());
    assertThat(report.get("arcsOut").getAsInt()).isEqualTo(output.size());
    assertThat(report.get("engine").getAsString()).isEqualTo("memory");
    assertThat(shell.read("r.html")).contains("<svg", "--keep 0.5");
    assertThat(run.out()).contains("error ", "in-weight and out-weight", "none: ", "out.tsv");
    assertThat(run.err()).contains("src", "dst", "weight", "] read", "] write");
    assertThat(shell.files()).containsExactly("in.tsv", "out.tsv", "r.html", "r.json");
  }

  @Test
  void theReportedCommandRepeatsTheRun() throws IOException {
    shell.succeed(
        "sparsify ./in.tsv ./out.tsv --report ./r.json --seed 9 --src-col 2 --dst-col 1" + HALF);
    String first = shell.read("out.tsv");
    String command = shell.json("r.json").get("command").getAsString();

    shell.succeed(command.substring("eulersparse ".length()) + " --overwrite");

    assertThat(shell.read("out.tsv")).isEqualTo(first);
  }

  @Test
  void quietStillSaysWhichColumnsWereUsed() {
    Shell.Outcome run = shell.succeed("sparsify ./in.tsv ./out.tsv --keep 1 --quiet");

    assertThat(run.err()).contains("src", "dst", "weight").doesNotContain(" s] ");
    assertThat(run.out()).contains("the output is the input");
  }

  @Test
  void blockSizeReachesTheMemoryEngine() throws IOException {
    shell.succeed("sparsify ./in.tsv ./out --conf spark.eulersparse.blockArcs=500" + HALF);

    assertThat(shell.json("out/_report.json").get("blockArcs").getAsInt()).isEqualTo(500);
  }

  @Test
  void sparkEngineWritesParquetThatVerifies() throws IOException {
    LocalSpark.session();
    shell.succeed("sparsify ./in.tsv ./out --checkpoint-dir ./saved" + HALF);

    assertThat(shell.json("out/_report.json").get("engine").getAsString()).isEqualTo("spark");
    assertThat(shell.folder().resolve("saved")).isEmptyDirectory();
    assertThat(shell.succeed("verify ./in.tsv ./out").out()).contains("accepted");
  }

  @Test
  void aFileThatDeclaresItselfSymmetricIsUndirected() throws IOException {
    StringBuilder edges = new StringBuilder("% sym unweighted\n");
    for (int u = 1; u <= 30; u++) {
      for (int v = u + 1; v <= 30; v++) {
        edges.append(u).append(' ').append(v).append('\n');
      }
    }
    shell.write("out.clique", edges.toString());

    shell.succeed("sparsify ./out.clique ./thin.tsv --report ./r.json" + HALF);

    JsonObject report = shell.json("r.json");
    assertThat(report.get("undirected").getAsBoolean()).isTrue();
    assertThat(report.get("arcsIn").getAsInt()).isEqualTo(30 * 29);
    assertThat(report.get("arcsOut").getAsInt()).isEqualTo(2 * shell.table("thin.tsv").size());
    shell.succeed("verify ./out.clique ./thin.tsv");
  }

  @Test
  void verifyExitsThreeOnABrokenPromise() throws IOException {
    shell.succeed("sparsify ./in.tsv ./out.tsv" + HALF);
    shell.write("tampered.tsv", shell.read("out.tsv") + "0\t1\t3\n");

    shell.succeed("verify ./in.tsv ./out.tsv --epsilon 0.9");
    assertThat(shell.run("verify ./in.tsv ./out.tsv --epsilon 0.01").status()).isEqualTo(3);
    Shell.Outcome run = shell.run("verify ./in.tsv ./tampered.tsv --report ./v.json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("broken", "rejected");
    assertThat(shell.json("v.json").get("accepted").getAsBoolean()).isFalse();
  }

  @Test
  void inspectDescribesTheGraph() throws IOException {
    Shell.Outcome run = shell.succeed("inspect ./in.tsv --report ./i.json");

    assertThat(run.out()).contains("60 (sources 0, sinks 0, weak components 1)", "Expected error");
    assertThat(shell.json("i.json").get("arcsIn").getAsInt())
        .isEqualTo(shell.table("in.tsv").size());
  }

  @Test
  void resistanceOfACompleteGraphIsTwoOverN() throws IOException {
    shell.succeed("generate complete ./k.tsv --vertices 40");
    shell.succeed("resistance ./k.tsv ./r.tsv");

    assertThat(shell.read("r.tsv")).startsWith("src\tdst\tresistance");
    assertThat(shell.table("r.tsv").values())
        .hasSize(1560)
        .allMatch(r -> Math.abs(20 * r - 1) < 0.1);
  }

  @Test
  void rankFromASourceWithATextId() throws IOException {
    shell.write("two.csv", "from,to\n@a,b\nb,@a\n");
    shell.succeed("rank ./two.csv ./ranks.tsv --source @a --damping 0.5");

    assertThat(shell.read("ranks.tsv")).startsWith("id\trank");
    assertThat(shell.table("ranks.tsv").get("@a")).isCloseTo(2.0 / 3, within(1e-8));
    assertThat(shell.table("ranks.tsv").get("b")).isCloseTo(1.0 / 3, within(1e-8));
  }

  @Test
  void generateFollowsItsSeed() throws IOException {
    shell.succeed("generate eulerian ./same.tsv --vertices 60 --degree 30 --seed 1");
    shell.succeed("generate eulerian ./other.tsv --vertices 60 --degree 30 --seed 2");

    assertThat(shell.read("in.tsv"))
        .isEqualTo(shell.read("same.tsv"))
        .isNotEqualTo(shell.read("other.tsv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sparsify", "verify", "inspect", "resistance", "rank", "generate"})
  void helpHasExamples(String subcommand) {
    assertThat(shell.succeed(subcommand + " --help").out())
        .contains("Examples:", "  eulersparse " + subcommand);
  }

  @Test
  void aLocalTextFileLoadsNothingOfSpark() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    Set<String> loaded = ConcurrentHashMap.newKeySet();
    try (URLClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      Class<?> handle = loader.loadClass(Cancellation.class.getName());
      PrintStream silent = new PrintStream(PrintStream.nullOutputStream());
      Object status =
          loader
              .loadClass(Main.class.getName())
              .getMethod("run", String[].class, PrintStream.class, PrintStream.class, handle)
              .invoke(
                  null,
                  shell.words(
                      "sparsify ./in.tsv ./out.tsv --report ./r.json --html ./r.html" + HALF),
                  silent,
                  silent,
                  handle.getConstructor().newInstance());
      assertThat(status).isEqualTo(0);
    }
    assertThat(loaded.contains(JobCommand.class.getName())).isTrue();
    assertThat(loaded)
        .filteredOn(name -> name.matches("(scala|org\\.apache\\.(spark|hadoop|logging))\\..*"))
        .isEmpty();
  }
}
