package org.eulersparse.spark.internal.io.files;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.function.LongSupplier;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/**
 * The content of a file that may be compressed.
 *
 * @param name the file's name without the ending of its compression, or that of its zip member
 */
public record Unpacked(InputStream content, String name) {
  private static final int XZ_DICTIONARY_KIB = 256 << 10;

  /**
   * Unpacks every member of a concatenated file. Reading fails if the data ends early, or passes
   * the {@link ExpansionLimit}.
   *
   * @param storedRead how many bytes of the file have been read
   */
  public static Unpacked of(
      Location file, Compression compression, InputStream stored, LongSupplier storedRead)
      throws IOException {
    String name = file.name().replaceFirst("(?i)\\.(gz|gzip|bz2|zst|zstd|xz)$", "");
    InputStream content =
        switch (compression) {
          case NONE -> stored;
          case GZIP -> new GzipCompressorInputStream(stored, true);
          case BZIP2 -> new BZip2CompressorInputStream(stored, true);
          case ZSTD -> new ZstdInputStreamNoFinalizer(withEmptyFrame(stored)).setLongMax(31);
          case XZ -> new XZCompressorInputStream(stored, true, XZ_DICTIONARY_KIB);
          case ZIP -> {
            ZipMember member = ZipMember.of(file.look());
            name = member.name().substring(member.name().lastIndexOf('/') + 1);
            yield member.open(stored);
          }
        };
    return new Unpacked(
        compression == Compression.NONE ? content : new ExpansionLimit(content, storedRead), name);
  }

  /** The zstd decoder misses a cut in a frame that began in its last read, unless more follows. */
  private static InputStream withEmptyFrame(InputStream packed) {
    return new SequenceInputStream(
        packed, new ByteArrayInputStream(new byte[] {0x50, 0x2a, 0x4d, 0x18, 0, 0, 0, 0}));
  }
}
