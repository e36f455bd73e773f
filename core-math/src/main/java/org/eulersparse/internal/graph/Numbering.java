package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A tile's own numbers for its vertices. Those of its group keep their global numbers. Its
 * <em>ghosts</em>, the vertices of other groups that its arcs touch, are packed next to them on
 * both sides. So the numbers form one range, and are in the same order as the global ones.
 *
 * @param first the first vertex of the group
 * @param end the first vertex after it
 * @param ghosts rising global numbers
 */
public record Numbering(int first, int end, int[] ghosts) implements Serializable {
  /** The numbering of a tile that uses global numbers. */
  static final Numbering GLOBAL = new Numbering(0, Integer.MAX_VALUE, new int[0]);

  /** The numbering for a group's tile of each of some graphs. */
  static Numbering of(int first, int end, List<Tile> tiles) {
    BitSet ghosts = new BitSet();
    for (Tile tile : tiles) {
      for (int[] ends : List.of(tile.sources(), tile.targets())) {
        for (int vertex : ends) {
          if (vertex < first || vertex >= end) {
            ghosts.set(vertex);
          }
        }
      }
    }
    return new Numbering(first, end, ghosts.stream().toArray());
  }

  /** The number of ghosts before the group. */
  int below() {
    int found = Arrays.binarySearch(ghosts, first);
    return found < 0 ? -1 - found : found;
  }

  TileBounds bounds() {
    return TileBounds.square(first - below(), end - first + ghosts.length);
  }

  public Tile toGlobal(Tile local) {
    return ghosts.length == 0
        ? local
        : local.withEnds(toGlobal(local.sources()), toGlobal(local.targets()));
  }

  /** The arcs under local numbers, without those that have an end which the tile does not know. */
  public Tile toLocal(Tile global) {
    if (first == 0 && end == Integer.MAX_VALUE) {
      return global;
    }
    Tile local = global.withEnds(toLocal(global.sources()), toLocal(global.targets()));
    return local.filter(arc -> (local.src(arc) | local.dst(arc)) >= 0);
  }

  private int[] toGlobal(int[] local) {
    int below = below();
    int[] global = local;
    for (int i = 0; i < local.length; i++) {
      int vertex = local[i];
      if (vertex < first || vertex >= end) {
        global = global == local ? local.clone() : global;
        global[i] = ghosts[below + vertex - (vertex < first ? first : end)];
      }
    }
    return global;
  }

  private int[] toLocal(int[] global) {
    int below = below();
    int[] local = global;
    for (int i = 0; i < global.length; i++) {
      int vertex = global[i];
      if (vertex < first || vertex >= end) {
        int ghost = Arrays.binarySearch(ghosts, vertex);
        local = local == global ? global.clone() : local;
        local[i] = ghost < 0 ? -1 : ghost - below + (vertex < first ? first : end);
      }
    }
    return local;
  }
}
