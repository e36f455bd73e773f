package org.eulersparse.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointStoreTest {
  @TempDir Path folder;
  private final SparkEngine engine = new SparkEngine(LocalSpark.session());

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  private final List<String> resumed = new ArrayList<>();

  private CheckpointStore open() {
    return CheckpointStore.open(engine, folder.toString(), resumed::addAll);
  }

  private void save(String job) {
    open().save(job, "round-1", engine.generate(2, i -> new byte[] {7, (byte) i}));
  }

  @Test
  void aLaterRunReadsItsOwnJobOnlyAndClearsNoOther() {
    save("a");
    save("b");
    CheckpointStore store = open();
    assertThat(store.load("a", "round-1").orElseThrow().<byte[]>collect((i, bytes) -> bytes))
        .containsExactly(new byte[] {7, 0}, new byte[] {7, 1});
    assertThat(store.load("a", "round-2")).isEmpty();
    assertThat(store.load("c", "round-1")).isEmpty();
    store.open("a");
    assertThat(resumed).containsExactly("round-1");
    store.clear();
    assertThat(folder.toFile().list()).containsExactly("b");
  }

  @Test
  void stateCopiedFromAnotherJobIsNotUsed() throws IOException {
    save("a");
    Files.move(folder.resolve("a"), folder.resolve("b"));
    assertThat(open().load("b", "round-1")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"manifest, true", "manifest, false", "part-1, true", "part-1, false"})
  void aMissingOrCutFileVoidsTheStage(String prefix, boolean missing) throws IOException {
    save("a");
    Path stage = folder.resolve("a/round-1");
    Path file = stage.resolve(stage.toFile().list((dir, name) -> name.startsWith(prefix))[0]);
    byte[] bytes = Files.readAllBytes(file);
    Files.delete(file);
    // As on a file system that keeps no checksums of its own.
    Files.delete(stage.resolve("." + file.getFileName() + ".crc"));
    if (!missing) {
      Files.write(file, Arrays.copyOf(bytes, bytes.length - 2));
    }
    assertThat(open().load("a", "round-1")).isEmpty();
    save("a");
    assertThat(open().load("a", "round-1")).isPresent();
  }

  @Test
  void anUnusableDirectoryIsRefusedAtOnce() throws IOException {
    String file = Files.createFile(folder.resolve("file")).toString();
    assertThatThrownBy(() -> CheckpointStore.open(engine, file, stages -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(file);
  }
}
