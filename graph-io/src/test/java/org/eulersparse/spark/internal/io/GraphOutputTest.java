package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphOutputTest {
  @TempDir Path folder;
  private final Engine engine = new MemoryEngine(1);

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  private GraphOutput output(String name, boolean overwrite, GraphInput... inputs) {
    return Inputs.output(
        folder.resolve(name).toString(), overwrite, List.of(inputs), Inputs.NO_SPARK);
  }

  private List<String> write(String name, boolean undirected, Object... cells) {
    return output(name, true)
        .writeArcs(Inputs.shards(engine, Inputs.rows(cells)), "weight", undirected, () -> "{}");
  }

  /** Shards whose second one cannot be computed. */
  private Shards<Rows> failing() {
    return engine.generate(
        2,
        i -> {
          if (i == 1) {
            throw new IllegalStateException("lost");
          }
          return Inputs.rows(8, 9, 1);
        });
  }

  @Test
  void textIsPlainWhereItCanBe() throws IOException {
    write(
        "new/g.tsv",
        false,
        7,
        "007",
        3,
        "a b",
        "%C3%A9",
        0.1,
        "#x",
        "y\"",
        1e300,
        1,
        2,
        Double.POSITIVE_INFINITY);
    assertThat(Files.readString(folder.resolve("new/g.tsv")))
        .isEqualTo(
            "src\tdst\tweight\n7\t007\t3\na b\t%C3%A9\t0.1\n\"#x\"\t\"y\"\"\"\t1.0E300\n1\t2\tInfinity\n");
    output("r.csv", false)
        .write(
            List.of("id"),
            List.of("rank"),
            engine.generate(1, i -> new VertexValues(Ids.of(new long[] {-4}), new double[] {0.25})),
            false,
            null);
    assertThat(Files.readString(folder.resolve("r.csv"))).isEqualTo("id,rank\n-4,0.25\n");
    assertThatThrownBy(() -> output("r.mtx", false).checkHoldsVertices())
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void matrixIndicesCountFromOne() throws IOException {
    assertThat(write("g.mtx", true, 1, 3, 2, 2, 1, 5)).isEmpty();
    assertThat(Files.readString(folder.resolve("g.mtx")))
        .isEqualTo("%%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n3 1 2\n2 1 5\n");
    assertThat(write("g.mtx", false, 0, 1, 0.5)).singleElement().asString().contains("plus 1");
    assertThat(Files.readString(folder.resolve("g.mtx")))
        .contains("real general\n")
        .endsWith("\n2 2 1\n1 2 0.5\n");
    assertThat(Inputs.read(folder.resolve("g.mtx")).rows()).containsExactly("0>1=0.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.tsv", "g.csv.gz", "g.mtx"})
  void aFailedOverwriteLeavesTheOldFile(String name) throws IOException {
    write(name, false, 1, 2, 3);
    assertThatThrownBy(() -> output(name, true).writeArcs(failing(), "weight", false, null))
        .hasMessage("lost");
    assertThat(Inputs.tree(folder)).containsExactly(name);
    assertThat(Inputs.read(folder.resolve(name)).rows()).containsExactly("1>2=3.0");
  }

  @Test
  void aFailedOverwriteLeavesTheOldFolder() throws IOException {
    write("out", false, 1, 2, 3);
    Path part = folder.resolve("out/part-00000.snappy.parquet");
    byte[] old = Files.readAllBytes(part);
    Supplier<String> noReport =
        () -> {
          throw new IllegalStateException("late");
        };
    assertThatThrownBy(
            () ->
                output("out", true)
                    .writeArcs(
                        Inputs.shards(engine, Inputs.rows(4, 5, 6)), "weight", false, noReport))
        .hasMessage("late");
    assertThat(Inputs.tree(folder))
        .containsExactly(
            "out", "out/_SUCCESS", "out/_report.json", "out/part-00000.snappy.parquet");
    assertThat(Files.readAllBytes(part)).isEqualTo(old);
    write("out", false, 4, 5, 6);
    assertThat(Files.readAllBytes(part)).isNotEqualTo(old);
    assertThat(Inputs.tree(folder)).hasSize(4);
  }

  @Test
  void aFailedWriteLeavesNothing() throws IOException {
    assertThatThrownBy(() -> output("a/b/g.tsv", false).writeArcs(failing(), "weight", false, null))
        .hasMessage("lost");
    assertThat(Inputs.tree(folder)).isEmpty();
  }

  @Test
  void neverReplacesWhatItWasNotAskedTo() throws IOException {
    GraphOutput early = output("g.tsv", false);
    Inputs.write(folder, "g.tsv", "mine");
    assertThatThrownBy(() -> output("g.tsv", false)).hasMessageContaining("--overwrite");
    assertThatThrownBy(() -> early.writeText("late")).hasMessageContaining("already exists");
    assertThatThrownBy(() -> output(".", true))
        .hasMessageContaining("is a folder that holds g.tsv");
    assertThatThrownBy(() -> output("g.tsv/below", true)).hasMessageContaining("is not a folder");
    assertThat(Files.readString(folder.resolve("g.tsv"))).isEqualTo("mine");
    assertThat(Inputs.tree(folder)).containsExactly("g.tsv");
  }

  @Test
  void staysApartFromTheInput() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("data/in"));
    Path file = Inputs.write(parts, "g.tsv", "1 2\n");
    Files.createSymbolicLink(folder.resolve("link"), parts);
    GraphInput one = GraphInput.open(file.toString(), ReadOptions.AUTO, Inputs.NO_SPARK);
    GraphInput all = GraphInput.open("file://" + parts, ReadOptions.AUTO, Inputs.NO_SPARK);
    assertThatThrownBy(() -> output("link/g.tsv", true, one)).hasMessageContaining(" is the input");
    assertThatThrownBy(() -> output("data/none/../in/g.tsv", true, one))
        .hasMessageContaining(" is the input");
    assertThatThrownBy(() -> output("data", true, one)).hasMessageContaining(" contains the input");
    assertThatThrownBy(() -> output("link/out.tsv", true, all))
        .hasMessageContaining(" lies inside the input");
    GraphOutput beside = output("data/in2", false, all);
    assertThatThrownBy(
            () ->
                GraphOutput.prepareText(
                    folder + "/data/in2/r.json", true, List.of(), beside, Inputs.NO_SPARK))
        .hasMessageContaining(" lies inside the output");
  }
}
