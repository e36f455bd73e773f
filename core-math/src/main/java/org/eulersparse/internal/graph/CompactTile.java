package org.eulersparse.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Any arcs, with the vertices that they touch renumbered from zero in the same order.
 *
 * @param vertices the vertex behind each new number
 */
public record CompactTile(Tile tile, int[] vertices) {
  public static CompactTile of(Tile arcs) {
    BitSet touched = new BitSet();
    Arrays.stream(arcs.src()).forEach(touched::set);
    Arrays.stream(arcs.dst()).forEach(touched::set);
    long[] words = touched.toLongArray();
    int[] before = new int[words.length];
    for (int word = 1; word < words.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(words[word - 1]);
    }
    IntUnaryOperator rank = v -> before[v >>> 6] + Long.bitCount(words[v >>> 6] & ((1L << v) - 1));
    return new CompactTile(renumbered(arcs, rank), touched.stream().toArray());
  }

  public TileBounds bounds() {
    return new TileBounds(0, vertices.length, 0, vertices.length, true);
  }

  /** The arcs under their own numbers, sorted. */
  public Tile sortedOriginal() {
    return renumbered(tile.sorted(bounds()), local -> vertices[local]);
  }

  private static Tile renumbered(Tile arcs, IntUnaryOperator number) {
    return arcs.withEnds(
        Arrays.stream(arcs.src()).map(number).toArray(),
        Arrays.stream(arcs.dst()).map(number).toArray());
  }
}
