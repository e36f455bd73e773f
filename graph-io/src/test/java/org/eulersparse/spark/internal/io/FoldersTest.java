package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file of a folder is read or named, and the names of folders count as data. */
class FoldersTest {
  @TempDir Path folder;

  /** Writes paths and texts in turn. */
  private void files(String... files) throws IOException {
    for (int i = 0; i < files.length; i += 2) {
      Files.createDirectories(folder.resolve(files[i]).getParent());
      Inputs.write(folder, files[i], files[i + 1]);
    }
  }

  /** Writes a Parquet file of one row. */
  private void parquet(String path, String fields, Object... values) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    Group row = new SimpleGroup(schema);
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Integer value) {
        row.add(i, value);
      } else if (values[i] instanceof Long value) {
        row.add(i, value);
      } else if (values[i] instanceof Double value) {
        row.add(i, value);
      } else if (values[i] instanceof String value) {
        row.add(i, value);
      }
    }
    Files.createDirectories(folder.resolve(path).getParent());
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(
                new org.apache.parquet.io.LocalOutputFile(folder.resolve(path)))
            .withType(schema)
            .build()) {
      out.write(row);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b.tsv._COPYING_",
        "b.tsv.tmp",
        "README.md",
        "_more.tsv",
        "vertices/part-0.txt",
        "my_nodes.csv",
        "_temporary/0/b.tsv"
      })
  void whatIsNoArcsIsNamedAndNotRead(String other) throws IOException {
    files("a.tsv", "1\t2\n", "_SUCCESS", "", ".a.tsv.crc", "x", other, "8\t9\n");
    for (Path path : List.of(folder, folder.resolve("*"))) {
      Inputs.Read read = Inputs.read(path);
      assertThat(read.graph()).isEqualTo("1>2=1");
      assertThat(read.warnings())
          .singleElement()
          .asString()
          .contains(other.replaceFirst("/.*", ""), "not read");
    }
    assertThat(Inputs.read(folder.resolve(other)).graph()).isEqualTo("8>9=1");
  }

  @ParameterizedTest
  @CsvSource({"b.csv,'y,x|3,4',header", "b.csv,'id,label|3,c',header", "b.mtx,'2,2,1',format"})
  void aFileOfAnotherKindIsRefused(String name, String text, String cause) throws IOException {
    files("a.csv", "x,y\n1,2\n", name, text.replace('|', '\n'));
    assertThatThrownBy(() -> Inputs.read(folder)).hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "src=1/p.csv; 2,5|3,6; 1>2=5 1>3=6",
        "dst=1/p.csv; 2|3; 2>1=1 3>1=1",
        "year=2020/origin=a%2Fb+c/p.csv; New York; a/b+c>New York=1",
        "origin=01001/p.csv; dest,trips|1001,4; 01001>1001=4",
        "src=1/dst=2/p.csv; 5; 1>2=5",
        "weight=3/p.csv; src,dst|1,2; 1>2=3",
        "source=web/p.csv; from,to|1,2; 1>2=1",
        "day=3/p.csv; 1,2,5; 1>2=5",
        "src=007/p.json; {\"dst\":2}; 007>2=1"
      })
  void partitionFoldersGiveColumnsToText(String path, String text, String graph)
      throws IOException {
    files(path, text.replace('|', '\n'));
    for (Path input : List.of(folder, folder.resolve(path), folder.resolve("*=*"))) {
      assertThat(Inputs.read(input).graph()).isEqualTo(graph);
      assertThat(Inputs.read(input).warnings()).isEmpty();
    }
  }

  @Test
  void aKeyOfUnknownMeaningIsNamed() throws IOException {
    files("user=1/p.csv", "2,5\n");
    assertThat(Inputs.read(folder).warnings())
        .singleElement()
        .asString()
        .contains("--src-col user");
    assertThat(Inputs.read(folder, "--src-col user").graph()).isEqualTo("1>2=5");
    files("user=__HIVE_DEFAULT_PARTITION__/p.csv", "2,5\n");
    assertThatThrownBy(() -> Inputs.read(folder, "--src-col user"))
        .hasMessageContaining("user is null");
  }

  @Test
  void eachParquetFileIsReadByItsOwnSchema() throws IOException {
    parquet(
        "10:30.parquet",
        "required int64 src; required int64 dst; required int32 weight; required int64 at (TIMESTAMP(NANOS,false));",
        1L << 40,
        2L,
        3,
        5L);
    parquet(
        "sub/deep/b.parquet",
        "required double weight; optional int32 DST (INTEGER(32,false)); optional binary src (STRING);",
        0.5,
        -1,
        "x");
    files("empty.parquet", "");
    Inputs.Read read = Inputs.read(folder);
    assertThat(read.graph()).isEqualTo("1099511627776>2=3 x>4294967295=0.5");
    assertThat(read.warnings()).singleElement().asString().contains("empty.parquet was not read");
    parquet("z.parquet", "required int32 src; required int32 dst;", 1, 2);
    assertThatThrownBy(() -> Inputs.read(folder))
        .hasMessageContaining("z.parquet: the file has no column \"weight\"");
  }

  @Test
  void weightsThatOnlyALaterParquetFileHasAreNotDropped() throws IOException {
    parquet("a.parquet", "required int32 src; required int32 dst;", 1, 2);
    parquet(
        "b.parquet",
        "required int32 src; optional int32 dst; required double weight;",
        1,
        null,
        2.0);
    assertThatThrownBy(() -> Inputs.read(folder))
        .hasMessageContaining("b.parquet: this file has weights");
    assertThatThrownBy(() -> Inputs.read(folder, "--weight-col none"))
        .hasMessageContaining("the row from 1 to null: \"dst\" is null");
  }

  @Test
  void aPartitionValueIsTextUnlessTheOtherEndHoldsNumbers() throws IOException {
    parquet("text/origin=01001/p.parquet", "required binary dest (STRING);", "1001");
    parquet("numbers/origin=01001/p.parquet", "required int32 dest;", 1001);
    assertThat(Inputs.read(folder.resolve("text")).graph()).isEqualTo("01001>1001=1");
    assertThat(Inputs.read(folder.resolve("numbers")).graph()).isEqualTo("1001>1001=1");
  }

  @ParameterizedTest
  @CsvSource({
    "t/_delta_log/0.json,t/day=1/p.parquet,t",
    "t/_delta_log/0.json,t/day=1/p.parquet,t/*/*.parquet",
    "t/_delta_log/0.json,t/day=1/p.parquet,t/day=1",
    "t/.hoodie/x,t/p.parquet,t/p*",
    "t/metadata/v1.metadata.json,t/data/day=1/p.parquet,t/data",
    "t/metadata/v1.metadata.json,t/data/p.parquet,t",
    "t/delete_delta_0000002_0000002_0000/bucket_00000,t/p.parquet,t"
  })
  void theFilesOfATableWithALogAreRefused(String log, String data, String input)
      throws IOException {
    files(log, "{}");
    parquet(data, "required int32 src; required int32 dst;", 1, 2);
    assertThatThrownBy(() -> Inputs.read(folder.resolve(input)))
        .hasMessageContaining("--format table");
  }
}
