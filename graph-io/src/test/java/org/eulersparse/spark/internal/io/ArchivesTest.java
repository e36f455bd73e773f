package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream.UnicodeExtraFieldPolicy;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.TextStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class ArchivesTest {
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

  @Test
  void aMemberIsFoundWhateverTheEncodingOfItsName() throws IOException {
    for (String encoding : List.of("UTF-8", "IBM437", "Shift_JIS")) {
      for (UnicodeExtraFieldPolicy policy :
          List.of(UnicodeExtraFieldPolicy.ALWAYS, UnicodeExtraFieldPolicy.NEVER)) {
        Path file = folder.resolve("a.zip");
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(file.toFile())) {
          out.setEncoding(encoding);
          out.setCreateUnicodeExtraFields(policy);
          out.putArchiveEntry(
              new ZipArchiveEntry(encoding.equals("IBM437") ? "données.adjlist" : "表.adjlist"));
          out.write(Inputs.utf8("1 2 3\n"));
          out.closeArchiveEntry();
        }
        assertThat(Inputs.read(file).graph()).isEqualTo("1>2=1 1>3=1");
      }
    }
  }

  /** A file of one row and then so many MiB of a text, as frames that follow each other. */
  public static Path repeated(Path folder, String codec, String text, int mebibytes)
      throws IOException {
    String mebibyte = text.repeat((1 << 20) / text.length());
    Path file = folder.resolve("packed");
    try (OutputStream stored = new BufferedOutputStream(Files.newOutputStream(file))) {
      if (codec.equals("zip")) {
        ZipOutputStream archive = new ZipOutputStream(stored);
        archive.putNextEntry(new ZipEntry("g.csv"));
        for (int i = 0; i < mebibytes; i++) {
          archive.write(Inputs.utf8(mebibyte));
        }
        archive.finish();
      } else {
        stored.write(TextFilesTest.pack(codec, "1,2\n"));
        byte[] frame = TextFilesTest.pack(codec, mebibyte);
        for (int i = 0; i < mebibytes; i++) {
          stored.write(frame);
        }
      }
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource({"gzip,1024", "bzip2,1024", "xz,1024", "zip,150", "zstd,131072"})
  void fillerPastTheLimitIsRefused(String codec, int mebibytes) throws IOException {
    Path file = repeated(folder, codec, " ".repeat(4095) + "\n", mebibytes);
    assertThatThrownBy(() -> Inputs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining("over the limit on expansion: 200 times");
  }

  @Test
  void dataMayExpandFurtherButNotWithoutEnd() throws IOException {
    Path file = repeated(folder, "zstd", "1,2\n", 131_072);
    long[] bytes = {0};
    try (TextStream content = new TextStream(Inputs.NO_SPARK.resolve(file.toString()), 0, null)) {
      byte[] buffer = new byte[1 << 16];
      assertThatThrownBy(
              () -> {
                for (int read = 0; read >= 0; read = content.read(buffer, 0, buffer.length)) {
                  bytes[0] += read;
                }
              })
          .hasMessageContaining("over the limit on expansion: 2,000 times");
    }
    assertThat(bytes[0]).isBetween(1L << 30, 2L << 30);
  }

  @Test
  void aGraphThatPacksTightlyIsRead() throws IOException {
    String id = "v".repeat(1021);
    Path file = repeated(folder, "zstd", "1," + id + "\n", 200);
    assertThat(Files.size(file)).isLessThan(200 << 10);
    try (Engine engine = new MemoryEngine(1)) {
      GraphInput input = GraphInput.open(file.toString(), ReadOptions.AUTO, Inputs.NO_SPARK);
      assertThat(input.load(engine).collect((i, rows) -> rows.size()))
          .containsExactly(1 + (200 << 10));
    }
  }
}
