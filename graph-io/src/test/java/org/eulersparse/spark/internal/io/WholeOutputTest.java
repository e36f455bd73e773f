package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An output is all there, vertices included, or it is not taken for a graph. */
class WholeOutputTest {
  private static final Rows[] OLD = {
    Inputs.rows(1, 2, 3), Inputs.rows(2, 3, 1), Inputs.rows(3, 1, 1)
  };
  private static final Rows[] NEW = {Inputs.rows(4, 5, 6), Inputs.rows(5, 4, 6)};

  @TempDir Path folder;
  private final Engine engine = new MemoryEngine(1);
  private final List<String> warnings = new ArrayList<>();

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  private void write(String path, WriteOptions options, Storage storage, Rows... batches) {
    GraphOutput.prepare(path, options, List.of(), storage, warnings::add)
        .writeArcs(Inputs.shards(engine, batches), "weight", false, () -> "{}");
  }

  private Path write(String name, Rows... batches) {
    write(folder.resolve(name).toString(), WriteOptions.of(true), Inputs.NO_SPARK, batches);
    return folder.resolve(name);
  }

  private static Ids ids(String names) {
    Ids.Builder ids = new Ids.Builder();
    Stream.of(names.split(" ")).filter(id -> !id.isEmpty()).forEach(ids::add);
    return ids.build();
  }

  @ParameterizedTest
  @CsvSource({
    "_SUCCESS,has no _SUCCESS",
    "part-00001.snappy.parquet,3 of its 4 files",
    "_isolated-00000,3 of its 4 files"
  })
  void anIncompleteFolderIsRefused(String lost, String cause) throws IOException {
    Path out = write("out", OLD[0].withVertices(ids("9")), OLD[1], OLD[2]);
    Files.delete(out.resolve(lost));
    assertThatThrownBy(() -> Inputs.read(out))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("incomplete", cause);
  }

  @Test
  void partsThatTheUserPicksAreReadWithAWarning() {
    Inputs.Read read = Inputs.read(write("out", OLD).resolve("part-0000[01]*"));
    assertThat(read.graph()).isEqualTo("1>2=3 2>3=1");
    assertThat(read.warnings()).singleElement().asString().contains("2 of its 3 files");
  }

  @ParameterizedTest
  @CsvSource({"1,4,2 3 5", "1,4,2 3", "0,2,1", "1,9,''", "0,9,''", "1,9,4", "1,2,x y", "a,b,7"})
  void matricesAndFoldersReadBackWithTheSameVertices(String from, String to, String isolated) {
    for (String name : List.of("g.mtx", "out", "out")) {
      Inputs.Read read =
          Inputs.read(
              write(name, Inputs.rows(from, to, 2), Inputs.rows().withVertices(ids(isolated))));
      assertThat(read.graph())
          .isEqualTo(from + ">" + to + "=2" + (isolated.isEmpty() ? "" : " | " + isolated));
      assertThat(read.warnings()).isEmpty();
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void textSaysThatItHasNoPlaceForIsolatedVertices() {
    write("g.tsv", OLD[0].withVertices(ids("8 9")));
    assertThat(warnings).singleElement().asString().contains("vertices without any (2)", ".mtx");
  }

  @Test
  void formulasStayExactWithAWarningOrAreEscaped() throws IOException {
    Rows rows =
        Inputs.rows("=1+2", "+44 20", 1, "-3+4", "@a", 1, -3, "-0.5", 1, "'=1+2", "x;=1", 1);
    assertThat(Inputs.read(write("g.csv", rows)).rows()).isEqualTo(Inputs.lines(List.of(rows)));
    assertThat(warnings).singleElement().asString().contains("\"=1+2\"", "--escape-formulas");
    write(folder + "/safe.csv", new WriteOptions(false, null, true), Inputs.NO_SPARK, rows);
    assertThat(folder.resolve("safe.csv"))
        .hasContent("src,dst,weight\n'=1+2,'+44 20,1\n'-3+4,'@a,1\n-3,-0.5,1\n''=1+2,\"x;=1\",1\n");
    write("numbers.csv", Inputs.rows(-3, "-0.5", 1));
    assertThat(warnings).hasSize(1);
  }
}
