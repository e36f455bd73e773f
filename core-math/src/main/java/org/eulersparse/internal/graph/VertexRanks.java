package org.eulersparse.internal.graph;

import java.util.BitSet;

/** Renumbers the vertices that occur in some arrays from zero, in the same order. */
public final class VertexRanks {
  private final long[] words;
  private final int[] before;

  public VertexRanks(int[]... occurrences) {
    int largest = 0;
    for (int[] vertices : occurrences) {
      for (int vertex : vertices) {
        largest = Math.max(largest, vertex);
      }
    }
    words = new long[largest / Long.SIZE + 1];
    for (int[] vertices : occurrences) {
      for (int vertex : vertices) {
        words[vertex >>> 6] |= 1L << vertex;
      }
    }
    before = new int[words.length + 1];
    for (int word = 0; word < words.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(words[word]);
    }
  }

  /** The number of distinct vertices. */
  public int count() {
    return before[words.length];
  }

  /** The rank of each of some of the vertices, plus an offset. */
  public int[] of(int[] vertices, int offset) {
    int[] ranks = new int[vertices.length];
    for (int i = 0; i < ranks.length; i++) {
      int word = vertices[i] >>> 6;
      ranks[i] = offset + before[word] + Long.bitCount(words[word] & ((1L << vertices[i]) - 1));
    }
    return ranks;
  }

  /** The distinct vertices, rising. */
  public int[] vertices() {
    return BitSet.valueOf(words).stream().toArray();
  }
}
