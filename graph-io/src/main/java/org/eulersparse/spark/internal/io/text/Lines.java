package org.eulersparse.spark.internal.io.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/** A cursor over lines that end in LF, CRLF or CR. A byte-order mark before a line is dropped. */
public final class Lines {
  /** The longest line, or record of several lines, in bytes. */
  public static final int MAX_BYTES = 4 << 20;

  private final @Nullable TextStream stream;
  private byte[] buffer;
  private int filled;
  private boolean drained;

  /** The offset in the content of the buffer's first byte. */
  private long base;

  private int from;
  private int to;
  private int next;
  private long number;
  private long count;
  private long lastStart;

  /** The lines of a stream that was opened at the given offset. */
  public Lines(TextStream stream, long offset) {
    this.stream = stream;
    this.buffer = new byte[1 << 17];
    this.base = offset;
  }

  /** The lines in these bytes. */
  public Lines(byte[] content) {
    this.stream = null;
    this.buffer = content.clone();
    this.filled = content.length;
    this.drained = true;
  }

  /** Moves to the next line, if there is one. */
  public boolean next() {
    from = next;
    number = count + 1;
    if (!extend()) {
      return false;
    }
    if (to - from >= 3
        && buffer[from] == (byte) 0xef
        && buffer[from + 1] == (byte) 0xbb
        && buffer[from + 2] == (byte) 0xbf) {
      from += 3;
    }
    return true;
  }

  /** Moves to the next line that is not blank and does not begin with one of these marks. */
  public boolean nextOtherThan(String marks) {
    boolean more = next();
    while (more && isBlankOr(marks)) {
      more = next();
    }
    return more;
  }

  /** Whether the line is blank, or begins with one of these marks. */
  public boolean isBlankOr(String marks) {
    int first = firstVisible();
    return first < 0 || marks.indexOf(first) >= 0;
  }

  /** Passes over the end of a line that began before the offset, without counting it. */
  void skipRestOfLine() {
    next();
    count = 0;
  }

  /** Joins the next line to this one, with the line end between them, if there is one. */
  boolean extend() {
    int end = endOfLine(next);
    // A CR needs the byte after it, to be told from a CRLF.
    while (end + 1 >= filled && !drained) {
      checkLength(end);
      end = endOfLine(end - refill());
    }
    checkLength(end);
    if (next == filled) {
      return false;
    }
    lastStart = position();
    to = end;
    boolean crlf = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
    next = Math.min(filled, end + (crlf ? 2 : 1));
    count++;
    return true;
  }

  private int endOfLine(int start) {
    byte[] bytes = buffer;
    int end = start;
    while (end < filled && bytes[end] != '\n' && bytes[end] != '\r') {
      end++;
    }
    return end;
  }

  private void checkLength(int end) {
    if (end - from > MAX_BYTES) {
      throw new BadInputException(
          next > from
              ? "a quote opens here and is not closed within the limit of "
                  + (MAX_BYTES >> 20)
                  + " MiB. If quotes are part of the ids, give --quotes none."
              : "the line is longer than the limit of " + (MAX_BYTES >> 20) + " MiB.");
    }
  }

  /** Reads more, and returns by how much the buffer's content moved down. */
  private int refill() {
    int shift = from;
    System.arraycopy(buffer, shift, buffer, 0, filled - shift);
    base += shift;
    from = 0;
    to -= shift;
    next -= shift;
    filled -= shift;
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int read = Objects.requireNonNull(stream).read(buffer, filled, buffer.length - filled);
    drained = read < 0;
    filled += Math.max(read, 0);
    return shift;
  }

  /** The array that holds the line, until the next move. */
  public byte[] bytes() {
    return buffer;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  /** The line's number, from 1 where reading began; of joined lines, the first one's. */
  public long number() {
    return number;
  }

  /** How many lines have been read. */
  public long count() {
    return count;
  }

  /** The offset of the next line. */
  public long position() {
    return base + next;
  }

  /** The offset of the line read last. */
  long lastStart() {
    return lastStart;
  }

  /** The first byte that is no space or tab, from 0 to 255, or -1 on a blank line. */
  public int firstVisible() {
    for (int i = from; i < to; i++) {
      if (buffer[i] != ' ' && buffer[i] != '\t') {
        return buffer[i] & 0xff;
      }
    }
    return -1;
  }

  /** The number of runs of letters and digits in the line. */
  public int words() {
    int words = 0;
    for (int i = from; i < to; i++) {
      boolean inWord = buffer[i] < 0 || Character.isLetterOrDigit(buffer[i]);
      boolean afterWord =
          i > from && (buffer[i - 1] < 0 || Character.isLetterOrDigit(buffer[i - 1]));
      words += inWord && !afterWord ? 1 : 0;
    }
    return words;
  }

  /** The line as text, for a heading or a message. */
  public String text() {
    return new String(buffer, from, to - from, StandardCharsets.UTF_8);
  }
}
