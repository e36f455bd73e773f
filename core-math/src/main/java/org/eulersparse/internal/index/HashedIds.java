package org.eulersparse.internal.index;

import java.util.Arrays;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Layout;

/**
 * Groups by a hash of the id, with arcs on a grid. It spreads any graph evenly, hubs included.
 *
 * @param side the side of the grid, which is at most the number of groups
 */
record HashedIds(int groups, int side, boolean byDegree) implements IdPartitioner {
  /** From this many groups on, the rows that a pass sends cost more than its arcs. */
  private static final int MANY_GROUPS = 4;

  /**
   * The partitioner for a graph that needs this many groups. With many, a tile spans two groups
   * each way, which halves what a pass sends: a product needs far less memory than a search for
   * cycles.
   */
  static HashedIds folded(int groups, boolean byDegree) {
    int half = (groups + 1) / 2;
    return groups < MANY_GROUPS
        ? new HashedIds(groups, groups, byDegree)
        : new HashedIds(2 * half, half, byDegree);
  }

  @Override
  public Layout layout() {
    return Layout.HASHED;
  }

  @Override
  public int tiles() {
    return side * side;
  }

  @Override
  public int[] groupsOf(Ids ids) {
    int[] found = new int[ids.size()];
    Arrays.setAll(found, row -> Hashing.below(ids.hash(row), groups));
    return found;
  }

  @Override
  public int[] tilesOf(Rows rows) {
    int[] tiles = new int[rows.size()];
    Arrays.setAll(
        tiles,
        row ->
            Hashing.below(rows.src().hash(row), side) * side
                + Hashing.below(rows.dst().hash(row), side));
    return tiles;
  }

  @Override
  public ArcPartitioner numbered(VertexIds ids) {
    return new Grid(ids.vertexSet().ranges(), side);
  }
}
