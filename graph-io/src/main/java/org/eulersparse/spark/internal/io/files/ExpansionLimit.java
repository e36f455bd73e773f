package org.eulersparse.spark.internal.io.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.eulersparse.BadInputException;

/**
 * Unpacked content, which fails once it is out of proportion to the stored bytes read so far.
 *
 * <p>One ratio cannot do that: gzip packs a matrix of zeros or a sorted log as tightly as blank
 * lines. So any content may reach {@link #ORDINARY_RATIO}, and beyond it data may go much further
 * than filler, which is what has hardly a letter or a digit outside comments.
 */
final class ExpansionLimit extends FilterInputStream {
  private static final long ORDINARY_RATIO = 200;
  private static final long MOST_FILLER = 128 << 20;

  /** About twice what gzip and zip can reach. */
  private static final long MOST_RATIO = 2000;

  private static final long ALWAYS_ALLOWED = 1 << 30;

  /** Numbers in padded columns have more digits than one in so many bytes. */
  private static final int BYTES_PER_CHARACTER = 32;

  private final LongSupplier storedRead;
  private long count;
  private long filler;
  private boolean atLineStart;
  private boolean inComment;

  ExpansionLimit(InputStream content, LongSupplier storedRead) {
    super(content);
    this.storedRead = storedRead;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    int read = in.read(into, from, most);
    count += Math.max(read, 0);
    long stored = storedRead.getAsLong();
    if (read <= 0 || count <= ORDINARY_RATIO * stored) {
      return read;
    }
    filler += Math.max(0, read - BYTES_PER_CHARACTER * characters(into, from, from + read));
    if (filler > MOST_FILLER) {
      throw refusal(ORDINARY_RATIO, MOST_FILLER, " of blank lines, comments and padding");
    } else if (count > MOST_RATIO * stored + ALWAYS_ALLOWED) {
      throw refusal(MOST_RATIO, ALWAYS_ALLOWED, "");
    }
    return read;
  }

  /** The letters and digits outside comments. */
  private long characters(byte[] bytes, int from, int to) {
    long characters = 0;
    for (int i = from; i < to; i++) {
      byte b = bytes[i];
      if (b == '\n' || b == '\r') {
        atLineStart = true;
        inComment = false;
      } else {
        inComment |= atLineStart && (b == '#' || b == '%');
        atLineStart = false;
        characters += !inComment && (b < 0 || Character.isLetterOrDigit(b)) ? 1 : 0;
      }
    }
    return characters;
  }

  private static BadInputException refusal(long ratio, long bytes, String what) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "the content is over the limit on expansion: %,d times its compressed size, and %,d MiB%s more."
                + " If you trust the file, unpack it first.",
            ratio,
            bytes >> 20,
            what));
  }
}
