package org.eulersparse.internal.thin;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.pivot.CycleGraph;

/**
 * Cache blocking for the search for cycles. A dense block is cut into a grid of cells that still
 * have plenty of cycles, and few enough nodes to stay in the processor's cache.
 */
final class SubBlocks {
  private static final int LEAST_NODES = 4096;

  /** A cell leaves about one arc for each node unfinished, so it needs several. */
  private static final int ARCS_PER_NODE = 3;

  private SubBlocks() {}

  /** The side of the grid; below 2 if cutting does not pay. */
  static int side(int nodes, int arcs) {
    return Math.min(nodes / LEAST_NODES, arcs / ARCS_PER_NODE / Math.max(1, nodes));
  }

  /** Some arcs of a network, cell by cell. */
  static Stream<int[]> of(CycleGraph network, int[] arcs, int side) {
    int[] rows = bands(Primitives.select(network.tail(), arcs), side);
    int[] cells = bands(Primitives.select(network.head(), arcs), side);
    Arrays.setAll(cells, i -> rows[i] * side + cells[i]);
    Buckets buckets = Buckets.of(cells, 0, side * side);
    return IntStream.range(0, side * side)
        .mapToObj(cell -> Primitives.select(arcs, buckets.members(cell)));
  }

  /** Replaces each node by the number of its band, one of some equal ranges. */
  private static int[] bands(int[] nodes, int count) {
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int node : nodes) {
      least = Math.min(least, node);
      most = Math.max(most, node);
    }
    int width = (most - least) / count + 1;
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = (nodes[i] - least) / width;
    }
    return nodes;
  }
}
