package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @TempDir Path folder;

  private static String path(int rows) {
    return IntStream.range(0, rows)
        .mapToObj(i -> i + "\t" + (i + 1) + "\n")
        .collect(Collectors.joining());
  }

  static byte[] pack(String codec, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (codec) {
          case "gzip" -> new GZIPOutputStream(bytes);
          case "bzip2" -> new BZip2CompressorOutputStream(bytes);
          case "xz" -> new XZCompressorOutputStream(bytes);
          default -> new ZstdOutputStream(bytes);
        }) {
      out.write(Inputs.utf8(text));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "zstd", "xz"})
  void readsEveryMemberOfACompressedFileAndRefusesOneCutShort(String codec) throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(pack(codec, path(3000)));
    both.write(pack(codec, path(2000)));
    Path file = Files.write(folder.resolve("no-ending"), both.toByteArray());
    assertThat(Inputs.read(file).rows()).hasSize(5000);
    Files.write(file, Arrays.copyOf(both.toByteArray(), both.size() - 6));
    assertThatThrownBy(() -> Inputs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), codec + " data ends early");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void findsTheEncoding(String charset, boolean mark) throws IOException {
    String text = (mark ? "\ufeff" : "") + "from\tto\r\nZoë\t\"€ 5\"\r\n";
    assertThat(Inputs.read(Files.write(folder.resolve("g"), text.getBytes(charset))).rows())
        .containsExactly("Zoë>€ 5=1.0");
  }

  @Test
  void aLateLetterDecidesTheEncodingAndAMixtureIsRefused() throws IOException {
    Path file =
        Files.write(
            folder.resolve("g"), (path(5000) + "é\t1\n").getBytes(StandardCharsets.ISO_8859_1));
    Inputs.Read read = Inputs.read(Inputs.inSplits(file, 9000));
    assertThat(read.rows()).contains("é>1=1.0");
    assertThat(read.warnings())
        .anyMatch(warning -> warning.contains("line 5001: \"é\" is not UTF-8"));
    Files.write(file, ("Ã©\t1\n" + path(5000) + "é\t1\n").getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> Inputs.read(Inputs.inSplits(file, 9000)))
        .hasMessageContaining("line 5002: \"é\" is not UTF-8, but line 1 is");
  }

  @Test
  void takesAGivenEncoding() throws IOException {
    Path file =
        Files.write(folder.resolve("g"), "Омск,Томск\n".getBytes(Charset.forName("windows-1251")));
    Function<String, ReadOptions> in = name -> Inputs.options("--encoding " + name);
    assertThat(Inputs.read(file, in.apply("cp1251")).rows()).containsExactly("Омск>Томск=1.0");
    assertThatThrownBy(() -> Inputs.read(file, in.apply("utf-8")))
        .hasMessageContaining("not valid UTF-8");
    assertThatThrownBy(() -> Inputs.read(file, in.apply("runes")))
        .hasMessageContaining("--encoding runes is unknown");
  }

  @Test
  void readsFoldersAndGlobsOfParts() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("parts [1]"));
    Inputs.write(parts, "part-0.csv", "");
    Inputs.write(parts, "part-1.csv", "dst,src\n1,2\n");
    Files.write(parts.resolve("part-2.csv.gz"), pack("gzip", "dst,src\n3,4\n"));
    Inputs.write(Files.createDirectory(parts.resolve("day=2")), "_SUCCESS", "not data");
    Inputs.write(parts, "part-3.csv", "5,6\n");
    assertThat(Inputs.read(parts).rows()).containsExactly("2>1=1.0", "4>3=1.0", "6>5=1.0");
    assertThat(Inputs.read(parts).warnings()).isEmpty();
    assertThat(Inputs.read(parts.resolve("part-{1,3}.*")).rows())
        .containsExactly("2>1=1.0", "6>5=1.0");
    assertThatThrownBy(() -> Inputs.read(parts.resolve("*.tsv")))
        .hasMessageStartingWith("No file matches");
    assertThatThrownBy(() -> Inputs.read(folder.resolve("gone")))
        .hasMessageEndingWith("gone does not exist.");
    Inputs.write(parts, "part-4.csv", "src,dst\n7,8\n");
    assertThatThrownBy(() -> Inputs.read(parts))
        .hasMessageContaining("part-4.csv, line 1: the header");
  }

  @Test
  void everySplitSizeGivesTheSameRowsAndTheSameBadLine() throws IOException {
    String text =
        "Title\r\n\r\nsrc,dst,w\r\na,b,1\r\n# note\n\"c\n1,2,3\nd\",e,2\rf,g,3\r\n\r\nh,i,4\n";
    Path good = Inputs.write(folder, "good", text);
    Path bad = Inputs.write(folder, "bad", text + "j,k,-5\nl,m,x\n");
    Path plain = Inputs.write(folder, "plain", "1 2\r\n\r\n2 3\r3 4\n4 5 6\n7\n8 9\n");
    for (int bytes = 1; bytes <= text.length(); bytes++) {
      int size = bytes;
      assertThat(Inputs.read(Inputs.inSplits(good, size)).rows())
          .containsExactly("a>b=1.0", "c\n1,2,3\nd>e=2.0", "f>g=3.0", "h>i=4.0");
      assertThatThrownBy(() -> Inputs.read(Inputs.inSplits(bad, size)))
          .hasMessageContaining("line 12: the weight -5");
      assertThatThrownBy(() -> Inputs.read(Inputs.inSplits(plain, size)))
          .hasMessageContaining("line 5: \"4 5 6\"");
    }
  }

  @Test
  void readsMoreThanOneBatchAndEstimatesItsRows() throws IOException {
    int rows = Rows.BATCH + 10;
    GraphInput input =
        GraphInput.open(
            Files.write(folder.resolve("g"), pack("gzip", path(rows))).toString(),
            ReadOptions.AUTO,
            Inputs.NO_SPARK);
    assertThat(input.estimatedRows()).isCloseTo(rows, withinPercentage(25));
    try (Engine engine = new MemoryEngine()) {
      assertThat(input.load(engine).collect((i, batch) -> batch.src().number(batch.size() - 1)))
          .containsExactly(Rows.BATCH - 1L, rows - 1L);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1_000, 100_000})
  void theMemoryEngineRefusesMoreThanItsHeapHolds(int heapBytes) throws IOException {
    GraphInput input =
        GraphInput.open(
            Inputs.write(folder, "g", path(1000)).toString(), ReadOptions.AUTO, Inputs.NO_SPARK);
    try (Engine engine = new MemoryEngine()) {
      assertThatThrownBy(() -> input.load(engine, new HeapBudget(heapBytes, Tuning.DEFAULT)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("--engine spark");
      assertThat(
              input
                  .load(engine, new HeapBudget(200_000, Tuning.DEFAULT))
                  .collect((i, rows) -> rows.size()))
          .containsExactly(1000);
    }
    assertThat(GraphInput.fitsInMemory(10_000_000_000_000L)).isFalse();
  }

  @Test
  void smallerTasksLeaveTheHeapToMoreRows() throws IOException {
    GraphInput input =
        GraphInput.open(
            Inputs.write(folder, "g", path(1000)).toString(), ReadOptions.AUTO, Inputs.NO_SPARK);
    try (Engine engine = new MemoryEngine()) {
      HeapBudget budget = new HeapBudget(100_000, new Tuning(100));
      assertThat(input.load(engine, budget).collect((i, rows) -> rows.size()))
          .containsExactly(1000);
      assertThatThrownBy(() -> input.load(engine, new HeapBudget(85_999, new Tuning(100))))
          .hasMessageContaining("at most 999 rows");
    }
  }
}
