package org.eulersparse.spark.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.Inputs;
import org.eulersparse.spark.internal.io.Storage;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A write that stops midway leaves the old output, or one that is refused as input. */
class InterruptedOutputTest {
  private static final Rows[] OLD = {
    Inputs.rows(1, 2, 3), Inputs.rows(2, 3, 1), Inputs.rows(3, 1, 1)
  };
  private static final Rows[] NEW = {Inputs.rows(4, 5, 6), Inputs.rows(5, 4, 6)};

  @TempDir Path folder;
  private final Engine engine = new MemoryEngine(1);

  @AfterEach
  void reset() {
    engine.close();
    CopyingFileSystem.stepsLeft = -1;
    CopyingFileSystem.observer = () -> {};
  }

  private void write(String path, Storage storage, Rows... batches) {
    Inputs.output(path, true, List.of(), storage)
        .writeArcs(Inputs.shards(engine, batches), "weight", false, () -> "{}");
  }

  @ParameterizedTest
  @CsvSource({"out,false", "out,true", "g.tsv,false", "g.tsv,true"})
  void whicheverStepOfACopyFailsTheOutputIsAsBefore(String name, boolean existed)
      throws IOException {
    SparkSession spark = LocalSpark.session();
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs." + CopyingFileSystem.SCHEME + ".impl", CopyingFileSystem.class.getName());
    Path out = folder.resolve(name);
    if (existed) {
      write(out.toString(), Inputs.NO_SPARK, OLD);
    }
    List<String> before = Inputs.tree(folder);
    CopyingFileSystem.observer =
        () -> {
          if (Files.exists(out.resolve("_SUCCESS"))) {
            assertThat(Inputs.read(out).rows()).isEqualTo(Inputs.lines(List.of(OLD)));
          }
        };
    int failures = 0;
    while (true) {
      CopyingFileSystem.stepsLeft = failures;
      try {
        write(CopyingFileSystem.SCHEME + "://" + out, SparkConnector.storage(spark), NEW);

        break;
      } catch (UncheckedIOException e) {
        failures++;
        assertThat(e).hasMessageContaining("the store is unavailable");
        assertThat(Inputs.tree(folder)).isEqualTo(before);
        if (existed) {
          assertThat(Inputs.read(out).rows()).isEqualTo(Inputs.lines(List.of(OLD)));
        }
      }
    }
    assertThat(failures).isGreaterThanOrEqualTo(name.equals("out") ? 10 : 2);
    assertThat(Inputs.read(out).rows()).isEqualTo(Inputs.lines(List.of(NEW)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"web", "geometric"})
  void aFolderOfTheFirstReleaseIsHeldToItsReport(String graph) throws IOException {
    Path out =
        folder.resolve(Released.copyRelease("f113b3b/outputs/" + graph + "/thin.parquet", folder));
    Files.delete(out.resolve("part-00003.snappy.parquet"));
    assertThatThrownBy(() -> Inputs.read(out)).hasMessageContainingAll("incomplete", "rows");
  }
}
