package org.eulersparse.spark.internal.io.files;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.eulersparse.BadInputException;

/**
 * The content of a file that may be compressed.
 *
 * @param name the file's name without the ending of its compression, or that of its zip member
 */
public record Unpacked(InputStream content, String name) {
  /** Zip and xz content may be this many times its file, or {@link #ALWAYS_ALLOWED} bytes. */
  private static final long MOST_EXPANSION = 200;

  private static final long ALWAYS_ALLOWED = 128 << 20;
  private static final int XZ_DICTIONARY_KIB = 256 << 10;

  /** Unpacks every member of a concatenated file. Reading fails if the data ends early. */
  public static Unpacked of(Location file, Compression compression, InputStream stored)
      throws IOException {
    String name = file.name().replaceFirst("(?i)\\.(gz|gzip|bz2|zst|zstd|xz)$", "");
    return switch (compression) {
      case NONE -> new Unpacked(stored, name);
      case GZIP -> new Unpacked(new GzipCompressorInputStream(stored, true), name);
      case BZIP2 -> new Unpacked(new BZip2CompressorInputStream(stored, true), name);
      case ZSTD ->
          new Unpacked(new ZstdInputStreamNoFinalizer(withEmptyFrame(stored)).setLongMax(31), name);
      case XZ ->
          new Unpacked(
              new Limited(
                  new XZCompressorInputStream(stored, true, XZ_DICTIONARY_KIB), file.look()),
              name);
      case ZIP -> {
        Location.Entry archive = file.look();
        ZipMember member = ZipMember.of(archive);
        checkExpansion(member.bytes(), archive);
        yield new Unpacked(
            new Limited(member.open(stored), archive),
            member.name().substring(member.name().lastIndexOf('/') + 1));
      }
    };
  }

  /** The zstd decoder misses a cut in a frame that began in its last read, unless more follows. */
  private static InputStream withEmptyFrame(InputStream packed) {
    return new SequenceInputStream(
        packed, new ByteArrayInputStream(new byte[] {0x50, 0x2a, 0x4d, 0x18, 0, 0, 0, 0}));
  }

  private static void checkExpansion(long bytes, Location.Entry file) {
    if (bytes > Math.max(ALWAYS_ALLOWED, MOST_EXPANSION * file.bytes())) {
      throw new BadInputException(
          "the content is over the limit for zip and xz: "
              + MOST_EXPANSION
              + " times the file, or "
              + (ALWAYS_ALLOWED >> 20)
              + " MiB if that is more. If you trust the file, unpack it first.");
    }
  }

  private static final class Limited extends FilterInputStream {
    private final Location.Entry file;
    private long count;

    Limited(InputStream in, Location.Entry file) {
      super(in);
      this.file = file;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      int read = in.read(into, from, most);
      count += Math.max(read, 0);
      checkExpansion(count, file);
      return read;
    }
  }
}
