package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.Storage;
import org.eulersparse.spark.internal.io.WriteOptions;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.table.OtherFileSystem;
import org.eulersparse.spark.internal.io.table.SparkConnector;
import org.eulersparse.spark.testing.LocalSpark;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of the catalog as input and output, in a session that serializes with Kryo. */
class TablesTest {
  private static final String OVERWRITE =
      "sparsify --format table --output-format table --overwrite --engine memory db.edges ";

  @TempDir Path folder;
  private SparkSession spark;
  private Shell shell;

  @BeforeEach
  void makeTable() {
    spark =
        LocalSpark.session(
            Map.of(
                "spark.serializer",
                "org.apache.spark.serializer.KryoSerializer",
                "spark.sql.warehouse.dir",
                "target/warehouse"));
    shell = new Shell(folder);
    spark.sql("create database db location '" + folder.resolve("db") + "'");
    spark.sql(
        "create table db.edges using parquet as select * from values ('a', 'b', 2D), ('b', 'a', 2D) as t(src, dst, weight)");
  }

  @AfterEach
  void dropTables() {
    spark.sql("drop database db cascade");
  }

  private List<String> rows(String table) {
    return spark.table(table).collectAsList().stream()
        .map(row -> row.mkString(" "))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "spark"})
  void writesATableAndReplacesItOnlyWhenAsked(String engine) {
    String flags = " --format table --output-format table --engine " + engine;

    shell.succeed("sparsify db.edges db.thin" + flags);
    assertThat(rows("db.thin")).containsExactly("a b 2.0", "b a 2.0");
    shell.succeed("verify db.edges db.thin --format table --sparsifier-format table");

    assertThat(shell.run("rank db.edges db.thin" + flags).err()).contains("already exists");
    shell.succeed("rank db.edges db.thin --overwrite" + flags);
    assertThat(spark.table("db.thin").columns()).containsExactly("id", "rank");
    List<Row> ranks = spark.table("db.thin").collectAsList();
    assertThat(ranks).extracting(row -> row.getString(0)).containsExactlyInAnyOrder("a", "b");
    assertThat(ranks).allSatisfy(row -> assertThat(row.getDouble(1)).isCloseTo(0.5, within(1e-12)));
    assertThat(spark.sql("SHOW TABLES IN db").count()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "db.edges DB.`edges` --format table,is an input",
    "./db/edges db.edges,is an input",
    "db.edges nowhere.thin --format table,no database",
    "db.edges db.x;drop --format table,no name of a table"
  })
  void refusesATableThatCannotBeWritten(String arguments, String cause) {
    Shell.Outcome outcome =
        shell.run("sparsify " + arguments + " --output-format table --overwrite");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
    assertThat(rows("db.edges")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "db.thin, orc, false",
    "spark_catalog.db.thin, parquet, false",
    "`spark_catalog`.DB.`thin`, json, true",
    "db.thin, csv options (sep '|'), true"
  })
  void aReplacedTableKeepsItsProviderAndLocation(String name, String format, boolean external)
      throws IOException {
    Path place = folder.resolve(external ? "it's 100% mine" : "db/thin");
    makeOldTable(format, external ? place : null);
    List<String> before = storage();

    shell.succeed(OVERWRITE + name);

    assertThat(rows("db.thin")).containsExactly("a b 2.0", "b a 2.0");
    assertThat(storage()).isEqualTo(before);
    assertThat(place).isDirectoryContaining("glob:**/part-*");
    assertThat(spark.sql("SHOW TABLES IN db").count()).isEqualTo(2);
    assertThat(shell.files()).isSubsetOf("db", place.getFileName().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "parquet, _delta_log/0.json, holds the folder",
    "parquet partitioned by (day), _notes, has partitions",
    "text, _notes, its provider is text"
  })
  void refusesATableThatCannotBeReplacedSafely(String format, String file, String cause)
      throws IOException {
    String columns = format.equals("text") ? "(note string)" : "(note string, day int)";
    spark.sql(
        "create table db.thin %s using %s location '%s/ext'".formatted(columns, format, folder));
    Path other = folder.resolve("ext/" + file);
    Files.createDirectories(other.getParent());
    Files.createFile(other);

    Shell.Outcome outcome = shell.run(OVERWRITE + "db.thin");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("db.thin cannot be replaced safely", cause);
    assertThat(spark.table("db.thin").columns()).startsWith("note");
    assertThat(other).exists();
  }

  @Test
  void anInputInTheFolderOfAnExternalTableIsNeverDeleted() throws IOException {
    makeOldTable("parquet", folder.resolve("ext"));
    shell.write("ext/_in.tsv", "1\t2\n2\t1\n");

    Shell.Outcome outcome =
        shell.run("sparsify ./ext/_in.tsv db.thin --output-format table --overwrite");

    assertThat(outcome.err()).contains("is an input");
    assertThat(rows("db.thin")).containsExactly("old");
  }

  @Test
  void aFolderThatCannotBeSwappedLeavesTheOldTable() throws IOException {
    makeOldTableThatCanFail();
    List<String> before = storage();
    shell.write("fail-commits", "");

    Shell.Outcome outcome = shell.run(OVERWRITE + "db.thin");

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.err()).contains("Could not write the table db.thin").doesNotContain("\tat ");
    assertThat(rows("db.thin")).containsExactly("old");
    assertThat(storage()).isEqualTo(before);
    assertThat(spark.sql("SHOW TABLES IN db").count()).isEqualTo(2);
    assertThat(shell.files()).containsExactly("db", "ext", "fail-commits");
  }

  @Test
  void oldFilesThatCannotBeDeletedDoNotBringBackTheOldColumns() throws IOException {
    makeOldTableThatCanFail();
    shell.write("fail-deletes", "");

    Shell.Outcome outcome = shell.succeed(OVERWRITE + "db.thin");

    assertThat(outcome.err()).contains("was replaced, but the old files stay", "Permission denied");
    assertThat(rows("db.thin")).containsExactly("a b 2.0", "b a 2.0");
    assertThat(spark.sql("SHOW TABLES IN db").count()).isEqualTo(2);
  }

  private void makeOldTableThatCanFail() {
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.otherfs.impl", OtherFileSystem.class.getName());
    spark.sql(
        "create table db.thin using json location 'otherfs://"
            + folder
            + "/ext' as select 'old' note");
  }

  private void makeOldTable(String format, @Nullable Path place) {
    String location = place == null ? "" : " location \"" + place + "\"";
    spark.sql("create table db.thin using " + format + location + " as select 'old' note");
  }

  private List<String> storage() {
    List<Row> facts =
        spark
            .sql("describe extended db.thin")
            .where("col_name in ('Type', 'Provider', 'Location', 'Storage Properties')")
            .collectAsList();
    assertThat(facts).hasSizeGreaterThan(2);
    return facts.stream().map(row -> row.getString(1).replace("file:///", "file:/")).toList();
  }

  @Test
  void aTableThatIsNotFoundSaysThatHiveIsMissing() {
    Shell.Outcome outcome = shell.run("inspect db.absent --format table");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("cannot be found", "spark-hive is not on the class path");
  }

  @Test
  void aCatalogWithoutItsJarNamesTheClassAndTheRemedy() {
    spark.conf().set("spark.sql.catalog.lake", "org.example.LakeCatalog");
    try {
      Shell.Outcome outcome = shell.run("inspect lake.db.edges --format table");

      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err())
          .contains("org.example.LakeCatalog is not on the class path", "EULERSPARSE_JARS")
          .doesNotContain("Hive", "\tat ");
    } finally {
      spark.conf().unset("spark.sql.catalog.lake");
    }
  }

  @Test
  void aFolderWithTheNameOfATableGetsAWarning() {
    Storage storage = SparkConnector.storage(spark);
    List<GraphInput> inputs =
        List.of(GraphInput.open("db.edges", ReadOptions.of(Format.TABLE), storage));
    List<String> warnings = new ArrayList<>();
    for (String output : List.of("db.thin", "thin.tsv", "out/thin", "thin.parquet")) {
      GraphOutput.prepare(output, WriteOptions.of(false), inputs, storage, warnings::add);
    }
    assertThat(warnings).singleElement().asString().contains("db.thin", "--output-format table");
  }

  @Test
  void orcInSubfoldersAndPartitionsIsReadWhole() throws IOException {
    spark
        .sql("select '01001' origin, '1001' dest")
        .write()
        .partitionBy("origin")
        .orc(folder + "/orc/a");
    spark
        .sql("select 'x y+z' origin, '01001' dest")
        .write()
        .partitionBy("origin")
        .orc(folder + "/orc/b/c");
    shell.succeed("sparsify ./orc ./out.tsv --engine memory");
    assertThat(shell.table("out.tsv")).containsOnlyKeys("01001\t1001", "x y+z\t01001");
  }
}
