package org.eulersparse.spark.internal.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Packs a range of a primitive array into bytes without loss, using what graph data has plenty of.
 *
 * <p>Integers are written as variable-length differences, since vertex numbers are mostly sorted or
 * close together. Doubles are written as their high halves if all low halves are zero, and with
 * repeats and zeros left out if there are many. A general compressor finds little of this, and is
 * slower.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer wraps a whole array.
final class ArrayCodec {
  private static final int HIGH_HALVES = 1;
  private static final int TAGGED = 2;

  /**
   * Doubles get two bits each, which say whether they are stored, if one in this many need not be.
   */
  private static final int WORTH_TAGS = 5;

  private static final int STORED = 0;
  private static final int REPEAT = 1;
  private static final int ZERO = 2;

  private ArrayCodec() {}

  /** A buffer that holds any packed range of this length. */
  static ByteBuffer buffer(int length) {
    return wrap(new byte[10 * length + 2]);
  }

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Writes the entries {@code from..to-1} of an array of doubles, longs or ints to an empty buffer.
   */
  static void pack(Object array, int from, int to, ByteBuffer out) {
    if (array instanceof double[] doubles) {
      packDoubles(doubles, from, to, out);
      return;
    }
    byte[] bytes = out.array();
    int at = 0;
    long previous = 0;
    for (int i = from; i < to; i++) {
      long value = array instanceof int[] ints ? ints[i] : ((long[]) array)[i];
      long rest = ((value - previous) << 1) ^ ((value - previous) >> 63);
      for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
        bytes[at++] = (byte) (rest | 0x80);
      }
      bytes[at++] = (byte) rest;
      previous = value;
    }
    out.position(at);
  }

  /** Reads what {@link #pack} wrote into the same range of a new array of the same kind. */
  static void unpack(ByteBuffer in, Object array, int from, int to) {
    if (array instanceof double[] doubles) {
      unpackDoubles(in, doubles, from, to);
      return;
    }
    byte[] bytes = in.array();
    int at = 0;
    long value = 0;
    for (int i = from; i < to; i++) {
      int next = bytes[at++];
      long rest = next & 0x7F;
      for (int shift = 7; next < 0; shift += 7) {
        next = bytes[at++];
        rest |= (long) (next & 0x7F) << shift;
      }
      value += (rest >>> 1) ^ -(rest & 1);
      if (array instanceof int[] ints) {
        ints[i] = (int) value;
      } else {
        ((long[]) array)[i] = value;
      }
    }
  }

  private static void packDoubles(double[] values, int from, int to, ByteBuffer out) {
    int mode = mode(values, from, to);
    out.put((byte) mode);
    if (mode == 0) {
      out.asDoubleBuffer().put(values, from, to - from);
      out.position(1 + Double.BYTES * (to - from));
      return;
    }
    byte[] bytes = out.array();
    int at = 1 + tagBytes(mode, to - from);
    Arrays.fill(bytes, 1, at, (byte) 0);
    long previous = 0;
    for (int i = 0; i < to - from; i++) {
      long bits = Double.doubleToRawLongBits(values[from + i]);
      if ((mode & TAGGED) != 0 && (bits == 0 || bits == previous)) {
        bytes[1 + i / 4] |= (byte) ((bits == 0 ? ZERO : REPEAT) << (2 * (i % 4)));
      } else if ((mode & HIGH_HALVES) != 0) {
        out.putInt(at, (int) (bits >>> 32));
        at += Integer.BYTES;
      } else {
        out.putLong(at, bits);
        at += Long.BYTES;
      }
      previous = bits;
    }
    out.position(at);
  }

  private static void unpackDoubles(ByteBuffer in, double[] values, int from, int to) {
    int mode = in.get();
    if (mode == 0) {
      in.asDoubleBuffer().get(values, from, to - from);
      return;
    }
    byte[] bytes = in.array();
    int at = 1 + tagBytes(mode, to - from);
    long bits = 0;
    for (int i = 0; i < to - from; i++) {
      int tag = (mode & TAGGED) == 0 ? STORED : (bytes[1 + i / 4] >> (2 * (i % 4))) & 3;
      if (tag == ZERO) {
        bits = 0;
      } else if (tag == STORED && (mode & HIGH_HALVES) != 0) {
        bits = (long) in.getInt(at) << 32;
        at += Integer.BYTES;
      } else if (tag == STORED) {
        bits = in.getLong(at);
        at += Long.BYTES;
      }
      values[from + i] = Double.longBitsToDouble(bits);
    }
  }

  private static int mode(double[] values, int from, int to) {
    int low = 0;
    int needless = 0;
    long previous = 0;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      low |= (int) bits;
      needless += bits == 0 || bits == previous ? 1 : 0;
      previous = bits;
    }
    return (low == 0 ? HIGH_HALVES : 0) | (needless * WORTH_TAGS >= to - from ? TAGGED : 0);
  }

  private static int tagBytes(int mode, int count) {
    return (mode & TAGGED) == 0 ? 0 : (count + 3) / 4;
  }
}
