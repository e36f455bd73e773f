package org.eulersparse.cycles;

import java.util.Arrays;

/** A bit set of fixed size, without the range checks and resizing of {@link java.util.BitSet}. */
final class FixedBitSet {
  private final long[] words;

  FixedBitSet(int size) {
    words = new long[(size >>> 6) + 1];
  }

  boolean has(int index) {
    return bit(index) != 0;
  }

  int bit(int index) {
    return (int) (words[index >>> 6] >>> index) & 1;
  }

  void add(int index) {
    words[index >>> 6] |= 1L << index;
  }

  void clear() {
    Arrays.fill(words, 0);
  }
}
