package org.eulersparse.spark.internal.io.webgraph;

import java.io.Closeable;
import java.io.InputStream;
import org.apache.commons.io.function.Uncheck;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;

/** Reads instantaneous codes from a file, most significant bit first. */
final class Bits implements Closeable {
  /** The codes for natural numbers that a graph may use. */
  enum Code {
    UNARY,
    GAMMA,
    DELTA,
    ZETA
  }

  /** No vertex number or gap needs more bits than this. */
  private static final int MOST_BITS = 56;

  private final InputStream stream;
  private final int zetaK;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int filled;
  private long bytesTaken;
  private long word;
  private int held;

  /** Opens a file at a position counted in bits. */
  Bits(Location file, long position, int zetaK) {
    this.stream = Uncheck.get(() -> file.open(position >>> 3));
    this.bytesTaken = position >>> 3;
    this.zetaK = zetaK;
  }

  long position() {
    return 8 * bytesTaken - held;
  }

  /** Moves forward to a position. */
  void skipTo(long position) {
    if (position < position()) {
      throw new BadInputException("it does not agree with its offsets");
    }
    while (position() < position) {
      bits(Math.min(MOST_BITS, position - position()));
    }
  }

  long read(Code code) {
    return switch (code) {
      case UNARY -> unary();
      case GAMMA -> withLeadingOne(unary());
      case DELTA -> withLeadingOne(withLeadingOne(unary()));
      case ZETA -> zeta();
    };
  }

  private long withLeadingOne(long length) {
    return (bits(length) | 1L << length) - 1;
  }

  private long zeta() {
    long shift = unary() * zetaK;
    long value = bits(shift + zetaK - 1);
    long least = 1L << shift;
    return value < least ? value + least - 1 : 2 * value + bits(1) - 1;
  }

  private long unary() {
    long zeros = 0;
    while (word == 0) {
      zeros += held;
      held = 0;
      takeByte();
    }
    int rest = 63 - Long.numberOfLeadingZeros(word);
    zeros += held - rest - 1;
    held = rest;
    word &= (1L << held) - 1;
    return zeros;
  }

  private long bits(long count) {
    if (count > MOST_BITS) {
      throw new BadInputException("a number is too large");
    }
    while (held < count) {
      takeByte();
    }
    held -= (int) count;
    long value = word >>> held;
    word &= (1L << held) - 1;
    return value;
  }

  private void takeByte() {
    if (at == filled) {
      filled = Uncheck.get(() -> stream.readNBytes(buffer, 0, buffer.length));
      at = 0;
      if (filled == 0) {
        throw new BadInputException("it ends early");
      }
    }
    word = word << 8 | (buffer[at++] & 0xff);
    held += 8;
    bytesTaken++;
  }

  @Override
  public void close() {
    Uncheck.run(stream::close);
  }
}
