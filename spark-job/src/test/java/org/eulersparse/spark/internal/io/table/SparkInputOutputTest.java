package org.eulersparse.spark.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.ArchivesTest;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.Inputs;
import org.eulersparse.spark.internal.io.OutputFormat;
import org.eulersparse.spark.internal.io.RoundTripTest;
import org.eulersparse.spark.internal.io.Storage;
import org.eulersparse.spark.internal.io.WebGraphTest;
import org.eulersparse.spark.internal.io.WriteOptions;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkInputOutputTest {
  @TempDir Path folder;
  private final SparkSession spark = LocalSpark.session();
  private final Storage storage = SparkConnector.storage(spark);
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
    return Inputs.read(Frames.input(spark.sql(query), ReadOptions.AUTO), engine);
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
  void aTaskOnSparkRefusesCommentsPastTheLimit() throws IOException {
    ArchivesTest.repeated(folder, "zstd", "# " + "x".repeat(4093) + "\n", 131_072);
    Inputs.write(folder, "a.csv", "1,2\n");
    GraphInput input = GraphInput.open(folder.toString(), ReadOptions.AUTO, Inputs.NO_SPARK);
    assertThatThrownBy(() -> input.load(engine))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("packed, line ")
        .hasMessageContaining("over the limit on expansion: 200 times");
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

  private Inputs.Read read(Object path, String flags) {
    return Inputs.read(GraphInput.open(path.toString(), Inputs.options(flags), storage), engine);
  }

  @ParameterizedTest
  @CsvSource({"parquet, rate", "orc, rate", "orc, string(rate)", "table, rate"})
  void aTableMayHoldAGenerator(String format, String rate) {
    Dataset<Row> table =
        spark
            .sql(
                "select * from values (1, 1, -2), (1, 2, 2), (2, 1, 3), (2, 2, -3) t(src, dst, rate)")
            .selectExpr("src", "dst", rate + " rate");
    String name = format.equals("table") ? "generator" : folder.resolve("q").toString();
    if (format.equals("table")) {
      table.createOrReplaceTempView(name);
    } else {
      table.write().format(format).save(name);
    }
    assertThat(read(name, "--rates --format " + format).graph())
        .isEqualTo("1>1=0 1>2=2 2>1=3 2>2=0");
    assertThatThrownBy(() -> read(name, "--format " + format)).hasMessageContaining("give --rates");
    spark.catalog().dropTempView("generator");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "10.00 | 10 | 10",
        "-10D | -10.00 | -10",
        "0.250 | 0.25 | 0.25",
        "1.00 | 1.00 | 1.00",
        "date'2020-01-02' | timestamp_ntz'2020-01-02 00:00' | 2020-01-02 00:00:00"
      })
  void equalParquetIdsAreOneVertex(String src, String dst, String id) {
    Path path = folder.resolve("arcs");
    spark.sql("select " + src + " src, " + dst + " dst").write().parquet(path.toString());
    assertThat(Inputs.read(path).rows()).containsExactly(id + ">" + id + "=1.0");
  }

  @Test
  void theFirstParquetFileDecidesTheScaleOfIds() {
    spark.sql("select 1.00 src, 2.50 dst").write().parquet(folder.resolve("a").toString());
    spark.sql("select 2.5 src, 1 dst").write().parquet(folder.resolve("b").toString());
    assertThat(Inputs.read(folder).rows()).containsExactly("1.00>2.50=1.0", "2.50>1.00=1.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void aFoldersNumberMeetsADecimal(String format) {
    String path = folder.resolve("arcs").toString();
    spark.sql("select 1 src, 1.00 dst").write().partitionBy("src").format(format).save(path);
    assertThat(read(path, "").rows()).containsExactly("1.00>1.00=1.0");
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
  void aResultMayHaveSeveralColumnsOfNumbers() throws IOException {
    ColumnBatch batch =
        new ColumnBatch.Of(
            List.of(Ids.of(List.of("a"))), List.of(new double[] {1}, new double[] {0.5}));
    Map<String, OutputFormat> places =
        Map.of(
            folder.resolve("two.csv").toString(),
            OutputFormat.CSV,
            folder.resolve("two").toString(),
            OutputFormat.PARQUET,
            "two_numbers",
            OutputFormat.TABLE);
    places.forEach(
        (place, format) ->
            GraphOutput.prepare(
                    place,
                    new WriteOptions(true, format, false),
                    List.of(),
                    SparkConnector.storage(spark),
                    warning -> {})
                .write(
                    List.of("id"), List.of("x", "y"), engine.generate(1, i -> batch), false, null));

    assertThat(Files.readString(folder.resolve("two.csv"))).isEqualTo("id,x,y\na,1,0.5\n");
    for (Dataset<Row> back :
        List.of(
            spark.read().parquet(folder.resolve("two").toString()), spark.table("two_numbers"))) {
      assertThat(back.selectExpr("id", "x", "y").first().mkString(" ")).isEqualTo("a 1.0 0.5");
    }
    spark.sql("DROP TABLE two_numbers");
  }

  @Test
  void dataFramesGetTheirTypesBack() {
    Dataset<Row> edges = spark.sql("select 7 as source, '08' as target, 'x' as note");
    List<StructField> ends = Frames.chosen(edges.schema(), ReadOptions.AUTO);
    Dataset<Row> back =
        Frames.of(
            spark,
            engine.rdd(Inputs.shards(engine, Inputs.rows(7, "08", 2)).persist()),
            ends,
            List.of("w"),
            true);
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
