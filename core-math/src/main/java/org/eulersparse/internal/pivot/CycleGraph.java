package org.eulersparse.internal.pivot;

import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.VertexRanks;

/**
 * Arcs between nodes {@code 0..nodes-1}, such that every cycle is one that weight may move around:
 * add to the arcs that it follows, and take from those that it runs against.
 *
 * <p>A <em>dart</em> is an arc with a way to walk it: {@code 2 * arc} from tail to head, {@code 2 *
 * arc + 1} back.
 */
public record CycleGraph(int[] tail, int[] head, int nodes) {
  /** The arcs of a tile. The seed orients edges, where the shape needs that. */
  public static CycleGraph of(Tile tile, TileBounds bounds, CycleShape shape, long seed) {
    int[] tail = new int[tile.size()];
    int[] head = new int[tile.size()];
    int offset = bounds.diagonal() && shape != CycleShape.ANY ? bounds.rows() : 0;
    boolean turning = bounds.diagonal() && shape == CycleShape.EVEN;
    for (int arc = 0; arc < tail.length; arc++) {
      int u = bounds.localSource(tile.src(arc));
      int v = bounds.localTarget(tile.dst(arc));
      boolean turned = turning && isTurned(tile, arc, seed);
      tail[arc] = turned ? v : u;
      head[arc] = offset + (turned ? u : v);
    }
    return new CycleGraph(tail, head, bounds.vertices() + offset);
  }

  /** Any arcs, with nodes for only the vertices that they touch. */
  public static CycleGraph of(Tile arcs, CycleShape shape, long seed) {
    int[] src = arcs.sources();
    int[] dst = arcs.targets();
    if (shape == CycleShape.ANY) {
      return new CycleGraph(src, dst, 0).compact();
    }
    VertexRanks tails = new VertexRanks(src);
    VertexRanks heads = new VertexRanks(dst);
    // Edges between two disjoint sets of vertices have only even cycles, and need no turning.
    if (shape == CycleShape.EVEN
        && new VertexRanks(src, dst).count() < tails.count() + heads.count()) {
      int[] from = new int[src.length];
      int[] to = new int[src.length];
      for (int arc = 0; arc < src.length; arc++) {
        boolean turned = isTurned(arcs, arc, seed);
        from[arc] = turned ? dst[arc] : src[arc];
        to[arc] = turned ? src[arc] : dst[arc];
      }
      return of(arcs.withEnds(from, to), CycleShape.ALTERNATING, seed);
    }
    return new CycleGraph(
        tails.of(src, 0), heads.of(dst, tails.count()), tails.count() + heads.count());
  }

  /** The same arcs on only the nodes that occur. */
  public CycleGraph compact() {
    VertexRanks ranks = new VertexRanks(tail, head);
    return new CycleGraph(ranks.of(tail, 0), ranks.of(head, 0), ranks.count());
  }

  private static boolean isTurned(Tile tile, int arc, long seed) {
    return Hashing.mix(seed, tile.key(arc)) < 0;
  }

  public int size() {
    return tail.length;
  }

  /** The arcs at the given positions, in that order, on the same nodes. */
  public CycleGraph select(int[] arcs) {
    int[] tails = new int[arcs.length];
    int[] heads = new int[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      tails[i] = tail[arcs[i]];
      heads[i] = head[arcs[i]];
    }
    return new CycleGraph(tails, heads, nodes);
  }
}
