package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.table.Frames;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkInputOutputTest {
  @TempDir Path folder;
  private final SparkSession spark = LocalSpark.session();
  private final Storage storage = Storage.of(spark);
  private final SparkEngine engine = new SparkEngine(spark);

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  private GraphInput open(Object path) {
    return GraphInput.open(path.toString(), ReadOptions.AUTO, storage);
  }

  private void write(Object path, Engine on, Rows... batches) {
    Inputs.output(path.toString(), true, List.of(), storage)
        .writeArcs(Inputs.shards(on, batches), "weight", false, () -> "{}");
  }

  private Inputs.Read read(String query) {
    return Inputs.read(GraphInput.of(spark.sql(query), ReadOptions.AUTO), engine);
  }

  @Test
  void executorsReadSplitsAndTheErrorNamesTheLine() throws IOException {
    String text = "from,to\n" + "1,2\n".repeat(50);
    assertThat(Inputs.read(Inputs.inSplits(Inputs.write(folder, "good", text), 64), engine).rows())
        .hasSize(50);
    GraphInput bad = Inputs.inSplits(Inputs.write(folder, "bad", text + "3\n" + text + "4\n"), 100);
    assertThatThrownBy(() -> bad.load(engine))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bad, line 52: \"3\"");
  }

  @Test
  void everyGrammarTravelsToExecutors() throws IOException {
    List<String> arcs = WebGraphTest.store(folder.resolve("web"), 7, 3, 4, 3, 0);
    assertThat(Inputs.read(WebGraphTest.inRanges(folder.resolve("web"), 4000), engine).rows())
        .isEqualTo(arcs);
    for (String text :
        List.of(
            "{\"src\":1,\"dst\":2}",
            "*Vertices 2\n*Arcs\n1 2",
            "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2")) {
      assertThat(Inputs.read(open(Inputs.write(folder, "g", text)), engine).rows())
          .containsExactly("1>2=1.0");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out [1]", "g.csv.gz", "g.mtx"})
  void awkwardIdsReadBackOnBothEngines(String name) {
    Rows[] batches = {Inputs.rows(1, 2, 3), Inputs.rows(), RoundTripTest.awkwardRows(1, 300)};
    write(folder.resolve(name), engine, batches);
    assertThat(Inputs.read(open(folder.resolve(name)), engine).rows())
        .isEqualTo(Inputs.lines(List.of(batches)));
    assertThat(Inputs.read(open(folder.resolve(name))).rows())
        .isEqualTo(Inputs.lines(List.of(batches)));
  }

  @Test
  void parquetKeepsIntegersAndMayBeEmpty() {
    try (Engine memory = new MemoryEngine()) {
      write(folder.resolve("out"), memory, Inputs.rows(Long.MIN_VALUE, Long.MAX_VALUE, 0.1));
      write(folder.resolve("none"), memory, Inputs.rows());
    }
    Dataset<Row> table = spark.read().parquet(folder.resolve("out").toString());
    assertThat(table.schema().simpleString())
        .isEqualTo("struct<src:bigint,dst:bigint,weight:double>");
    assertThat(table.first().mkString(" "))
        .isEqualTo(Long.MIN_VALUE + " " + Long.MAX_VALUE + " 0.1");
    assertThat(folder.resolve("out/_report.json")).hasContent("{}");
    assertThat(Inputs.read(open(folder.resolve("none")), engine).rows()).isEmpty();
  }

  @Test
  void readsOrcPartitionsAndCatalogTables() {
    Dataset<Row> table =
        spark.sql(
            "select * from values (1, 'a', 2.5), (2, 'b', 4.0) as t(Origin, Destination, Flow)");
    String path = folder.resolve("orc").toString();
    table.write().partitionBy("Origin").orc(path);
    assertThat(Inputs.read(open(path), engine).rows()).containsExactly("1>a=2.5", "2>b=4.0");
    spark.read().orc(path).createOrReplaceTempView("flows");
    ReadOptions byName = ReadOptions.of(Format.TABLE);
    GraphInput flows = GraphInput.open("flows", byName, storage);
    assertThat(Inputs.read(flows).rows()).containsExactly("1>a=2.5", "2>b=4.0");
    assertThatThrownBy(() -> Inputs.output(path, true, List.of(flows), storage))
        .hasMessageContaining("contains the input");
    spark.catalog().dropTempView("flows");
    assertThatThrownBy(() -> GraphInput.open("flows", byName, storage))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("flows");
  }

  @Test
  void refusesBadRowsAndDamagedTables() throws IOException {
    spark.sql("select 1 src, 2 dst, -3 weight").write().parquet(folder.resolve("bad").toString());
    assertThatThrownBy(() -> open(folder.resolve("bad")).load(engine))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(".parquet, the row from 1 to 2: the weight -3 is negative");
    assertThatThrownBy(() -> read("select 1 src, cast(null as int) dst"))
        .hasMessageContaining("\"dst\" is null");
    assertThatThrownBy(() -> read("select 1.5D src, 2D dst"))
        .hasMessageContaining("1.5 is not a whole number");
    assertThatThrownBy(() -> read("select 1 src, 2 dst, current_date() weight"))
        .hasMessageContaining("cannot hold weights");
    assertThat(read("select 1D `from.id`, '02' `to.id`, '3' weight").rows())
        .containsExactly("1>02=3.0");
    Path cut = Inputs.write(folder, "cut.parquet", "PAR1 and then nothing");
    assertThatThrownBy(() -> open(cut))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot be read as Parquet");
  }

  @Test
  void dataFramesGetTheirTypesBack() {
    Dataset<Row> edges = spark.sql("select 7 as source, '08' as target, 'x' as note");
    List<StructField> ends = Frames.chosen(edges.schema(), ReadOptions.AUTO);
    Dataset<Row> back =
        Frames.arcs(
            spark,
            engine.rdd(Inputs.shards(engine, Inputs.rows(7, "08", 2)).persist()),
            ends.get(0),
            ends.get(1),
            "w");
    assertThat(back.schema().simpleString()).isEqualTo("struct<source:int,target:string,w:double>");
    assertThat(back.first().mkString(" ")).isEqualTo("7 08 2.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.tsv", "parquet"})
  void onAnotherFileSystemAFailedCommitRestoresTheOldOutput(String name) throws IOException {
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs." + OtherFileSystem.SCHEME + ".impl", OtherFileSystem.class.getName());
    String uri = OtherFileSystem.SCHEME + "://" + folder.resolve(name);
    write(uri, engine, Inputs.rows(8, 9, 1));
    write(uri, engine, Inputs.rows(1, 2, 3));
    Inputs.write(folder, OtherFileSystem.FAULT, "");
    List<String> before = Inputs.tree(folder);
    assertThatThrownBy(() -> write(uri, engine, Inputs.rows(4, 5, 6)))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("could not rename");
    assertThat(Inputs.tree(folder))
        .isEqualTo(before)
        .noneMatch(path -> path.contains(".eulersparse"));
    assertThat(Inputs.read(open(uri + "*"), engine).rows()).containsExactly("1>2=3.0");
  }
}
