package org.eulersparse.internal.pack;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * Packs a range of a primitive array into bytes without loss, using what graph data has plenty of.
 * A general compressor finds little of this, and is slower.
 *
 * <p>Long runs of equal entries are written once. Ints are written as differences of one to four
 * bytes, since vertex numbers are mostly sorted or close together. The lengths stand apart, two
 * bits each, so that reading takes no branch. A long is two ints. Doubles are written as their high
 * halves if all low halves are zero, and without their zeros if there are many.
 *
 * <p>A codec reuses its buffers, and so belongs to one thread.
 */
public final class ArrayCodec {
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int HIGH_HALVES = 1;
  private static final int SPARSE = 2;

  /** Runs are written once if they are this long on average. */
  private static final int WORTH_RUNS = 3;

  /** Doubles get a bit each, which says whether they are zero, if one in this many is. */
  private static final int WORTH_MASKS = 5;

  /** The two-bit lengths that one long holds. */
  private static final int GROUP = Long.SIZE / 2;

  /** The end of a chunk is padded, since a short difference is read as a whole int. */
  private static final int PADDING = Integer.BYTES - 1;

  private byte[] output = new byte[0];
  private int[] runEnds = new int[0];
  private int[] runInts = new int[0];
  private double[] runDoubles = new double[0];
  private int[] halves = new int[0];

  /** The next byte to write or to read. */
  private int at;

  /** The entries {@code from..to-1} of an array of doubles, longs or ints. */
  byte[] pack(Object array, int from, int to) {
    int most = Math.addExact(Math.multiplyExact(to - from, 9), 64);
    output = output.length < most ? new byte[most] : output;
    at = 0;
    if (array instanceof int[] ints) {
      putInts(ints, from, to);
    } else if (array instanceof double[] doubles) {
      putDoubles(doubles, from, to);
    } else {
      putLongs((long[]) array, from, to);
    }
    return Arrays.copyOf(output, at + PADDING);
  }

  /** Reads what {@link #pack} wrote into a range as long, in an array of the same kind. */
  void unpack(byte[] bytes, Object array, int from, int to) {
    at = 0;
    if (array instanceof int[] ints) {
      getInts(bytes, ints, from, to);
    } else if (array instanceof double[] doubles) {
      getDoubles(bytes, doubles, from, to);
    } else {
      getLongs(bytes, (long[]) array, from, to);
    }
  }

  private void putLongs(long[] values, int from, int to) {
    halves = atLeast(halves, to - from);
    int[] half = halves;
    for (int shift = 0; shift < Long.SIZE; shift += Integer.SIZE) {
      for (int i = from; i < to; i++) {
        half[i - from] = (int) (values[i] >>> shift);
      }
      putInts(half, 0, to - from);
    }
  }

  private void getLongs(byte[] bytes, long[] values, int from, int to) {
    halves = atLeast(halves, to - from);
    int[] half = halves;
    getInts(bytes, half, 0, to - from);
    for (int i = from; i < to; i++) {
      values[i] = Integer.toUnsignedLong(half[i - from]);
    }
    getInts(bytes, half, 0, to - from);
    for (int i = from; i < to; i++) {
      values[i] |= (long) half[i - from] << Integer.SIZE;
    }
  }

  private void putInts(int[] values, int from, int to) {
    int most = (to - from) / WORTH_RUNS;
    runEnds = atLeast(runEnds, most);
    runInts = atLeast(runInts, most);
    int runs = 0;
    int i = from;
    for (; i < to && runs < most; runs++) {
      int value = values[i++];
      while (i < to && values[i] == value) {
        i++;
      }
      runInts[runs] = value;
      runEnds[runs] = i - from;
    }
    if (putRuns(i == to ? runs : 0)) {
      putDifferences(runInts, 0, runs);
    } else {
      putDifferences(values, from, to);
    }
  }

  private void getInts(byte[] bytes, int[] values, int from, int to) {
    int runs = getRuns(bytes);
    if (runs == 0) {
      getDifferences(bytes, values, from, to);
      return;
    }
    runInts = atLeast(runInts, runs);
    getDifferences(bytes, runInts, 0, runs);
    for (int run = 0, start = from; run < runs; start = from + runEnds[run++]) {
      Arrays.fill(values, start, from + runEnds[run], runInts[run]);
    }
  }

  private void putDoubles(double[] values, int from, int to) {
    int most = (to - from) / WORTH_RUNS;
    runEnds = atLeast(runEnds, most);
    runDoubles = runDoubles.length < most ? new double[most] : runDoubles;
    int runs = 0;
    int i = from;
    for (; i < to && runs < most; runs++) {
      runDoubles[runs] = values[i];
      long bits = Double.doubleToRawLongBits(values[i++]);
      while (i < to && Double.doubleToRawLongBits(values[i]) == bits) {
        i++;
      }
      runEnds[runs] = i - from;
    }
    if (putRuns(i == to ? runs : 0)) {
      putBits(runDoubles, 0, runs);
    } else {
      putBits(values, from, to);
    }
  }

  private void getDoubles(byte[] bytes, double[] values, int from, int to) {
    int runs = getRuns(bytes);
    if (runs == 0) {
      getBits(bytes, values, from, to);
      return;
    }
    runDoubles = runDoubles.length < runs ? new double[runs] : runDoubles;
    getBits(bytes, runDoubles, 0, runs);
    for (int run = 0, start = from; run < runs; start = from + runEnds[run++]) {
      Arrays.fill(values, start, from + runEnds[run], runDoubles[run]);
    }
  }

  /** Writes the number of runs and their ends, and tells whether there are any. */
  private boolean putRuns(int runs) {
    INT.set(output, at, runs);
    at += Integer.BYTES;
    putDifferences(runEnds, 0, runs);
    return runs > 0;
  }

  private int getRuns(byte[] bytes) {
    int runs = (int) INT.get(bytes, at);
    at += Integer.BYTES;
    runEnds = atLeast(runEnds, runs);
    getDifferences(bytes, runEnds, 0, runs);
    return runs;
  }

  /** Each group is a long that says how many bytes each difference spares, then those. */
  private void putDifferences(int[] values, int from, int to) {
    byte[] bytes = output;
    int previous = 0;
    for (int first = from; first < to; first += GROUP) {
      int next = at + Long.BYTES;
      long spared = 0;
      for (int i = first, end = Math.min(to, first + GROUP); i < end; i++) {
        int difference = values[i] - previous;
        previous = values[i];
        int spare = (Integer.numberOfLeadingZeros(difference ^ (difference >> 31)) - 1) >> 3;
        INT.set(bytes, next, difference);
        next += Integer.BYTES - spare;
        spared |= (long) spare << (2 * (i - first));
      }
      LONG.set(bytes, at, spared);
      at = next;
    }
  }

  private void getDifferences(byte[] bytes, int[] values, int from, int to) {
    int next = at;
    int value = 0;
    for (int first = from; first < to; first += GROUP) {
      long spared = (long) LONG.get(bytes, next);
      next += Long.BYTES;
      for (int i = first, end = Math.min(to, first + GROUP); i < end; i++, spared >>>= 2) {
        int spare = (int) spared & 3;
        value += ((int) INT.get(bytes, next) << (8 * spare)) >> (8 * spare);
        next += Integer.BYTES - spare;
        values[i] = value;
      }
    }
    at = next;
  }

  private void putBits(double[] values, int from, int to) {
    int low = 0;
    int nonzeros = 0;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      low |= (int) bits;
      nonzeros += (int) ((bits | -bits) >>> 63);
    }
    boolean sparse = (long) (to - from - nonzeros) * WORTH_MASKS >= to - from;
    output[at++] = (byte) ((low == 0 ? HIGH_HALVES : 0) | (sparse ? SPARSE : 0));
    byte[] bytes = output;
    if (sparse) {
      putSparse(values, from, to, low == 0 ? Integer.BYTES : Long.BYTES);
    } else if (low == 0) {
      for (int i = from, base = at; i < to; i++) {
        INT.set(bytes, base + 4 * (i - from), (int) (Double.doubleToRawLongBits(values[i]) >> 32));
      }
      at += Integer.BYTES * (to - from);
    } else {
      doubles(bytes, to - from).put(values, from, to - from);
    }
  }

  private void getBits(byte[] bytes, double[] values, int from, int to) {
    int mode = bytes[at++];
    if ((mode & SPARSE) != 0) {
      getSparse(bytes, values, from, to, mode == SPARSE ? Long.BYTES : Integer.BYTES);
    } else if (mode == HIGH_HALVES) {
      for (int i = from, base = at; i < to; i++) {
        values[i] =
            Double.longBitsToDouble((long) (int) INT.get(bytes, base + 4 * (i - from)) << 32);
      }
      at += Integer.BYTES * (to - from);
    } else {
      doubles(bytes, to - from).get(values, from, to - from);
    }
  }

  /** Each group is a mask of the entries that are not zero, then their {@code size} high bytes. */
  private void putSparse(double[] values, int from, int to, int size) {
    byte[] bytes = output;
    for (int first = from; first < to; first += Long.SIZE) {
      int next = at + Long.BYTES;
      long mask = 0;
      for (int i = first, end = Math.min(to, first + Long.SIZE); i < end; i++) {
        long bits = Double.doubleToRawLongBits(values[i]);
        long stored = (bits | -bits) >>> 63;
        LONG.set(bytes, next, bits >>> (Long.SIZE - 8 * size));
        next += size * (int) stored;
        mask |= stored << (i - first);
      }
      LONG.set(bytes, at, mask);
      at = next;
    }
  }

  private void getSparse(byte[] bytes, double[] values, int from, int to, int size) {
    Arrays.fill(values, from, to, 0);
    long high = -1L << (Long.SIZE - 8 * size);
    int next = at;
    for (int first = from; first < to; first += Long.SIZE) {
      long mask = (long) LONG.get(bytes, next);
      for (next += Long.BYTES; mask != 0; mask &= mask - 1) {
        next += size;
        values[first + Long.numberOfTrailingZeros(mask)] =
            Double.longBitsToDouble((long) LONG.get(bytes, next - Long.BYTES) & high);
      }
    }
    at = next;
  }

  /** The next doubles, as they lie in the bytes. */
  private DoubleBuffer doubles(byte[] bytes, int count) {
    ByteBuffer range = ByteBuffer.wrap(bytes, at, Double.BYTES * count);
    at += Double.BYTES * count;
    return range.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }

  private static int[] atLeast(int[] buffer, int length) {
    return buffer.length < length ? new int[length] : buffer;
  }
}
