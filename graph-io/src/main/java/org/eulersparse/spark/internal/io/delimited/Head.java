package org.eulersparse.spark.internal.io.delimited;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.eulersparse.spark.internal.io.text.Lines;

/**
 * The first lines of a file, with those to skip left blank.
 *
 * @param whole whether they are all of the file
 */
record Head(byte[] bytes, boolean whole) {
  private static final int ROWS = 1000;
  private static final int MOST_LINES = 100_000;
  private static final int MOST_BYTES = 8 << 20;

  static Head read(Lines lines, int skip) {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    for (int rows = 0;
        rows < ROWS
            && head.size() < MOST_BYTES
            && (rows == 0 || lines.count() - skip < MOST_LINES); ) {
      if (!lines.next()) {
        return new Head(head.toByteArray(), true);
      }
      if (lines.number() > skip) {
        head.write(lines.bytes(), lines.from(), lines.to() - lines.from());
        rows +=
            lines.firstVisible() >= 0 && Comments.startOf(lines) != Comments.Start.COMMENT ? 1 : 0;
      }
      head.write('\n');
    }
    return new Head(head.toByteArray(), false);
  }

  /** The lines with one character for each byte. */
  String text() {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
