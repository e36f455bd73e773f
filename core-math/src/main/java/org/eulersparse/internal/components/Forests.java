package org.eulersparse.internal.components;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.UnionFind;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;

/** Spanning forests of tiles, with directions ignored. */
public final class Forests {
  private Forests() {}

  /** The arcs of a spanning forest that is heaviest up to a factor of two per arc. */
  public static BitSet heavy(Tile tile, TileBounds bounds) {
    UnionFind trees = new UnionFind(bounds.vertices());
    BitSet chosen = new BitSet(tile.size());
    for (int arc : Buckets.byExponent(tile.weight(), true).order()) {
      if (trees.union(bounds.localSource(tile.src()[arc]), bounds.localTarget(tile.dst()[arc]))) {
        chosen.set(arc);
      }
    }
    return chosen;
  }

  /** Pairs that tie each vertex of a tile to the first vertex of its tree. */
  static int[] stars(Tile tile, TileBounds bounds) {
    UnionFind trees = new UnionFind(bounds.vertices());
    for (int arc = 0; arc < tile.size(); arc++) {
      trees.union(bounds.localSource(tile.src()[arc]), bounds.localTarget(tile.dst()[arc]));
    }
    return IntStream.range(0, bounds.vertices())
        .filter(local -> trees.find(local) != local)
        .flatMap(local -> IntStream.of(bounds.global(local), bounds.global(trees.find(local))))
        .toArray();
  }
}
