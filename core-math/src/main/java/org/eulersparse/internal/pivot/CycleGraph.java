package org.eulersparse.internal.pivot;

import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;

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
      int u = bounds.localSource(tile.src()[arc]);
      int v = bounds.localTarget(tile.dst()[arc]);
      boolean turned = turning && Hashing.mix(seed, tile.key(arc)) < 0;
      tail[arc] = turned ? v : u;
      head[arc] = offset + (turned ? u : v);
    }
    return new CycleGraph(tail, head, bounds.vertices() + offset);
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
