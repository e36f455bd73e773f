package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eulersparse.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders in which Databricks left its markers. */
class CommitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "d", "d/*.csv", "*/part-*"})
  void onlyFilesThatAreCommittedAndNotRemovedAreRead(String path) throws IOException {
    Path data = Files.createDirectory(folder.resolve("d"));
    Inputs.write(data, "part-0-tid-1-replaced.csv", "1,9\n");
    Inputs.write(
        data, "_committed_1", "{\"added\":[\"part-0-tid-1-replaced.csv\"],\"removed\":[]}");
    Inputs.write(data, "part-0-tid-2-failed.csv", "2,9\n");
    Inputs.write(data, "_started_2", "");
    Inputs.write(data, "part-0-tid-3-kept.csv", "3,4\n");
    Inputs.write(data, "part-0-tid-3-retried.csv", "3,9\n");
    Inputs.write(
        data,
        "_committed_3",
        "{\"added\":[\"part-0-tid-3-kept.csv\"],\"removed\":[\"part-0-tid-1-replaced.csv\"]}");
    Inputs.write(data, "part-0-tid-4-vacuumed.csv", "4,5\n");

    Inputs.Read read = Inputs.read(folder.resolve(path));

    assertThat(read.graph()).isEqualTo("3>4=1 4>5=1");
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("replaced.csv", "failed.csv", "retried.csv", "_committed_");
  }

  @Test
  void aDamagedCommitIsRefused() throws IOException {
    Inputs.write(folder, "part-0-tid-1-x.csv", "1,2\n");
    Inputs.write(folder, "_committed_1", "{\"added\":[\"part");
    assertThatThrownBy(() -> Inputs.read(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("_committed_1 is no list of added and removed files");
  }
}
