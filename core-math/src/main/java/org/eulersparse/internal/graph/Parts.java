package org.eulersparse.internal.graph;

import java.util.Arrays;

/**
 * One tile for each group of vertices, with the arcs that leave the group. It suits a numbering in
 * which most arcs also end there.
 *
 * @param hubs the rising sources with too many arcs for one tile; theirs lie with their targets
 */
public record Parts(Ranges ranges, int[] hubs) implements ArcPartitioner {
  @Override
  public int tiles() {
    return ranges.groups();
  }

  @Override
  public int[] tilesOf(Tile arcs) {
    int[] tiles = ranges.groupsOf(arcs.sources());
    for (int arc = 0; hubs.length > 0 && arc < tiles.length; arc++) {
      if (isHub(arcs.src(arc))) {
        tiles[arc] = ranges.groupOf(arcs.dst(arc));
      }
    }
    return tiles;
  }

  @Override
  public boolean holdsArcsOf(int tile, int vertex) {
    return ranges.contains(tile, vertex) && !isHub(vertex);
  }

  private boolean isHub(int vertex) {
    return hubs.length > 0 && Arrays.binarySearch(hubs, vertex) >= 0;
  }
}
