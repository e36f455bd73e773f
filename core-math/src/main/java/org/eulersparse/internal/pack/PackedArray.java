package org.eulersparse.internal.pack;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;

/**
 * An array of doubles, longs or ints, in chunks that can be unpacked one at a time.
 *
 * @param kind which of the three it is
 * @param cuts where each chunk begins, then the length
 */
public record PackedArray(int kind, int[] cuts, byte[][] chunks) implements Serializable {
  /** The entries in a chunk: few enough to stay in the cache. */
  public static final int CHUNK = 1 << 13;

  private static final List<Class<?>> KINDS = List.of(double[].class, long[].class, int[].class);

  static boolean takes(Object value) {
    return KINDS.contains(value.getClass());
  }

  /** An array in chunks of equal length. */
  public static PackedArray of(Object array) {
    return of(array, evenCuts(Array.getLength(array)));
  }

  public static PackedArray of(Object array, int[] cuts) {
    ArrayCodec codec = new ArrayCodec();
    byte[][] chunks = new byte[cuts.length - 1][];
    Arrays.setAll(chunks, chunk -> codec.pack(array, cuts[chunk], cuts[chunk + 1]));
    return new PackedArray(KINDS.indexOf(array.getClass()), cuts, chunks);
  }

  static int[] evenCuts(int length) {
    int[] cuts = new int[length == 0 ? 1 : (length - 1) / CHUNK + 2];
    Arrays.setAll(cuts, chunk -> (int) Math.min(length, (long) chunk * CHUNK));
    return cuts;
  }

  public int length() {
    return cuts[chunks.length];
  }

  public int length(int chunk) {
    return cuts[chunk + 1] - cuts[chunk];
  }

  /** A new array like the one that was packed. */
  public Object unpack() {
    Object array = Array.newInstance(KINDS.get(kind).componentType(), length());
    ArrayCodec codec = new ArrayCodec();
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      unpack(chunk, codec, array, cuts[chunk]);
    }
    return array;
  }

  /** Writes one chunk to an array of the same kind, from an offset on. */
  public void unpack(int chunk, ArrayCodec codec, Object array, int offset) {
    codec.unpack(chunks[chunk], array, offset, offset + length(chunk));
  }

  /** Whether the other has the same entries in the same chunks. */
  public boolean isSameAs(PackedArray other) {
    return kind == other.kind
        && Arrays.equals(cuts, other.cuts)
        && Arrays.deepEquals(chunks, other.chunks);
  }
}
