package org.eulersparse.internal.components;

import java.util.Arrays;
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
    for (int arc : Buckets.byExponent(tile.weights(), true).order()) {
      if (trees.union(bounds.localSource(tile.src(arc)), bounds.localTarget(tile.dst(arc)))) {
        chosen.set(arc);
      }
    }
    return chosen;
  }

  /** Arcs that tie each vertex of a tile to the first vertex of its tree. */
  static Tile stars(Tile tile, TileBounds bounds) {
    UnionFind trees = new UnionFind(bounds.vertices());
    for (int arc = 0; arc < tile.size(); arc++) {
      trees.union(bounds.localSource(tile.src(arc)), bounds.localTarget(tile.dst(arc)));
    }
    int[] tied =
        IntStream.range(0, bounds.vertices()).filter(local -> trees.find(local) != local).toArray();
    return Tile.of(
        Arrays.stream(tied).map(bounds::vertexOf).toArray(),
        Arrays.stream(tied).map(local -> bounds.vertexOf(trees.find(local))).toArray(),
        new double[tied.length]);
  }
}
