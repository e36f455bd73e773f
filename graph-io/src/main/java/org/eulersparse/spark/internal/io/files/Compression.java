package org.eulersparse.spark.internal.io.files;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The ways a file may be compressed, told apart by its first bytes and not by its name. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  ZSTD,
  XZ,
  ZIP;

  /** How many bytes {@link #of} wants to see. */
  public static final int MAGIC_BYTES = 10;

  /** The compression of a file that begins with these bytes. */
  public static Compression of(byte[] head) {
    if (begins(head, 0x1f, 0x8b)) {
      return GZIP;
    }
    if (begins(head, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      return XZ;
    }
    if (begins(head, 'P', 'K', 3, 4) || begins(head, 'P', 'K', 5, 6)) {
      return ZIP;
    }
    // "BZh" and a digit could begin an id, so the mark of the first block or of the end counts too.
    if (begins(head, 'B', 'Z', 'h') && head.length >= MAGIC_BYTES) {
      byte[] mark = Arrays.copyOfRange(head, 4, MAGIC_BYTES);
      if (begins(mark, '1', 'A', 'Y', '&', 'S', 'Y') || begins(mark, 0x17, 0x72, 0x45, 0x38)) {
        return BZIP2;
      }
    }
    boolean zstd = begins(head, 0x28, 0xb5, 0x2f, 0xfd) || begins(head, 0x50, 0x2a, 0x4d, 0x18);
    return zstd ? ZSTD : NONE;
  }

  /** Whether the bytes begin with the given values. */
  public static boolean begins(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }
}
