package org.eulersparse.spark.internal.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing run of UTF-8, with numbers written so that they read back exactly. */
final class TextBytes {
  private static final int LONGEST_INTEGER = 20;
  private static final double EXACT_INTEGERS = 0x1p53;

  private byte[] bytes = new byte[1 << 10];
  private int size;

  static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= EXACT_INTEGERS;
  }

  TextBytes ascii(char c) {
    reserve(1);
    bytes[size++] = (byte) c;
    return this;
  }

  TextBytes text(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    reserve(encoded.length);
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
    return this;
  }

  TextBytes integer(long value) {
    reserve(LONGEST_INTEGER);
    size = NumberOutput.outputLong(value, bytes, size);
    return this;
  }

  /** A whole number has no decimal point; any other has the fewest digits that identify it. */
  TextBytes real(double value) {
    return isWhole(value) ? integer((long) value) : text(NumberOutput.toString(value, true));
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * size));
    }
  }
}
