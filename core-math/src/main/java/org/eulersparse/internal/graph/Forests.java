package org.eulersparse.internal.graph;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.UnionFind;

/** Spanning forests of tiles, with directions ignored. */
public final class Forests {
  private Forests() {}

  /** The arcs of a spanning forest that is heaviest up to a factor of two per arc. */
  public static BitSet heavy(Tile tile, Window window) {
    UnionFind trees = new UnionFind(window.vertices());
    BitSet chosen = new BitSet(tile.size());
    for (int arc : Buckets.byExponent(tile.weight(), true).order()) {
      if (trees.union(window.localSource(tile.src()[arc]), window.localTarget(tile.dst()[arc]))) {
        chosen.set(arc);
      }
    }
    return chosen;
  }

  /** Pairs that tie each vertex of a tile to the first vertex of its tree. */
  static int[] stars(Tile tile, Window window) {
    UnionFind trees = new UnionFind(window.vertices());
    for (int arc = 0; arc < tile.size(); arc++) {
      trees.union(window.localSource(tile.src()[arc]), window.localTarget(tile.dst()[arc]));
    }
    return IntStream.range(0, window.vertices())
        .filter(local -> trees.find(local) != local)
        .flatMap(local -> IntStream.of(window.global(local), window.global(trees.find(local))))
        .toArray();
  }
}
