package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.eulersparse.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
  @TempDir Path folder;

  /** An archive of names and texts in turn. */
  private Path zip(String... members) throws IOException {
    Path file = folder.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < members.length; i += 2) {
        out.putNextEntry(new ZipEntry(members[i]));
        out.write(Inputs.utf8(members[i + 1]));
      }
    }
    return file;
  }

  @Test
  void theOneDataFileOfAZipIsReadUnderItsOwnName() throws IOException {
    Path file =
        zip(
            "readme.html",
            "<html>",
            "d/",
            "",
            "d/g.adjlist",
            "1 2 3\n",
            "__MACOSX/d/._g.adjlist",
            "x");
    assertThat(Inputs.read(file).graph()).isEqualTo("1>2=1 1>3=1");
  }

  @ParameterizedTest
  @CsvSource({
    "nodes.csv,'holds 2, edges.csv, nodes.csv'",
    "data.npy,scipy.io.mmwrite",
    "[Content_Types].xml,workbook"
  })
  void anyOtherZipIsRefusedWithWhatToDo(String second, String message) throws IOException {
    Path file = zip("edges.csv", "1,2\n", second, "1,a\n");
    assertThatThrownBy(() -> Inputs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aZipWithAWrongChecksumIsRefused() throws IOException {
    Path file = zip("g.csv", "1,2\n");
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16]++;
    Files.write(file, bytes);
    assertThatThrownBy(() -> Inputs.read(file))
        .hasMessageContaining("zip data ends early or is damaged");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void contentPastTheLimitIsRefused(boolean zip) throws IOException {
    Path file = folder.resolve("bomb");
    byte[] line = Inputs.utf8(" ".repeat(1 << 20) + "\n");
    try (OutputStream stored = Files.newOutputStream(file);
        OutputStream out =
            zip ? new ZipOutputStream(stored) : new XZCompressorOutputStream(stored, 0)) {
      if (out instanceof ZipOutputStream archive) {
        archive.putNextEntry(new ZipEntry("g.csv"));
      }
      for (int i = 0; i < 130; i++) {
        out.write(line);
      }
    }
    assertThatThrownBy(() -> Inputs.read(file))
        .hasMessageContaining("over the limit for zip and xz");
  }
}
