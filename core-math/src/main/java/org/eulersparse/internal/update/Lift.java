package org.eulersparse.internal.update;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexSet;

/**
 * The bipartite lift of a graph: vertex v is the source node 2v and the target node 2v + 1, and an
 * arc links the source node of its tail to the target node of its head. An undirected edge has a
 * link each way. A panel of two columns for each vertex is a single column of the lift.
 */
record Lift(VertexSet vertices, VertexSet nodes, boolean undirected) {
  static Lift of(VertexSet vertices, boolean undirected) {
    Ranges doubled = new Ranges(doubled(vertices.ranges().starts(), 0));
    return new Lift(vertices, vertices.with(doubled), undirected);
  }

  /** The persisted links of some arcs, as edges whose conductance is the arc's weight. */
  Arcs links(Arcs arcs) {
    ArcPartitioner partitioner =
        arcs.partitioner() instanceof Parts parts
            ? new Parts(nodes.ranges(), doubled(parts.hubs(), 0))
            : new Grid(nodes.ranges(), ((Grid) arcs.partitioner()).side());
    return undirected
        ? Arcs.of(
            nodes,
            partitioner,
            arcs.globalTiles()
                .map((i, tile) -> Tile.concat(List.of(links(tile), links(tile.reversed())))))
        : Arcs.place(nodes, partitioner, List.of(arcs.globalTiles().map((i, tile) -> links(tile))))
            .get(0);
  }

  /** A view of each vertex's weight at its source node and at its target node. */
  Panel sides(Panel outAndIn) {
    if (!undirected) {
      return outAndIn.columns(0, 2);
    }
    Panel both = outAndIn.column(0).plus(outAndIn.column(1), 1);
    return Panel.beside(both, both);
  }

  /** The same storage as a column of the lift. */
  Panel toNodes(Panel pairs) {
    return new Panel(nodes, 1, pairs.groups());
  }

  /** The same storage as two columns for each vertex. */
  Panel toVertices(Panel column) {
    return new Panel(vertices, 2, column.groups());
  }

  /**
   * The voltage across an arc, from two potentials for each vertex. An edge has its links' mean.
   */
  static double voltage(Tile tile, int arc, TileRows potentials, boolean undirected) {
    int u = tile.src(arc);
    int v = tile.dst(arc);
    double forward = potentials.ofSource(u, 0) - potentials.ofTarget(v, 1);
    return undirected
        ? (forward + (potentials.ofTarget(v, 0) - potentials.ofSource(u, 1))) / 2
        : forward;
  }

  private static Tile links(Tile tile) {
    double[] weight = new double[tile.size()];
    // A Laplacian takes an arc as an edge of half its weight.
    Arrays.setAll(weight, arc -> 2 * tile.weight(arc));
    return Tile.of(doubled(tile.sources(), 0), doubled(tile.targets(), 1), weight);
  }

  private static int[] doubled(int[] vertices, int side) {
    int[] nodes = new int[vertices.length];
    Arrays.setAll(nodes, i -> Math.multiplyExact(2, vertices[i]) + side);
    return nodes;
  }
}
