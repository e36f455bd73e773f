package org.eulersparse.internal.components;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;

/**
 * Spreads labels over paths. Each tile searches its own arcs to the end between two exchanges, so
 * the passes needed are the times that a path changes tile, not its length.
 */
public final class Reach {
  /** The label of a vertex that has none. */
  public static final double NONE = Double.POSITIVE_INFINITY;

  private Reach() {}

  /** A persisted column: the least label of any vertex that each can reach. Labels are ints. */
  public static Panel leastAhead(Arcs arcs, Panel labels) {
    return spread(arcs, labels, false);
  }

  /** A persisted column: the least label of any vertex that can reach each. Labels are ints. */
  public static Panel leastBehind(Arcs arcs, Panel labels) {
    return spread(arcs, labels, true);
  }

  /** The persisted arcs in the tiling that needs the fewest passes: one tile, if they fit. */
  public static Arcs gathered(Arcs arcs, int taskArcs) {
    boolean fits = arcs.count() + arcs.vertexSet().vertices() <= taskArcs;
    return (fits ? arcs.onGrid(1) : arcs).persist();
  }

  private static Panel spread(Arcs arcs, Panel start, boolean along) {
    Pass.Output output = new Pass.Output(1, Pass.Ends.BOTH, Reduction.MIN);
    Panel labels = start.persist();
    for (boolean changed = true; changed; ) {
      try (Panel before = labels;
          Panel heard =
              Pass.apply(arcs, before, output, (tile, in, out) -> search(tile, in, out, along))) {
        labels = before.combine(heard, Math::min).persist();
        changed =
            arcs.partitioner().tiles() > 1
                && labels.combine(before, (now, then) -> now < then ? 1 : 0).max() > 0;
      }
    }
    return labels;
  }

  /** Searches from the least label first, so that no vertex is lowered twice. */
  private static void search(Tile tile, TileRows in, TileRows out, boolean along) {
    TileBounds bounds = in.bounds();
    double[] labels =
        bounds.diagonal() ? in.rows().clone() : Primitives.concat(List.of(in.rows(), in.columns()));
    // No arc can lower the least label, which most vertices soon have.
    double least = Arrays.stream(labels).min().orElse(NONE);
    byte[] open = new byte[labels.length];
    for (int vertex = 0; vertex < open.length; vertex++) {
      open[vertex] = (byte) (labels[vertex] > least ? 1 : 0);
    }
    int[] from = new int[tile.size()];
    int[] to = new int[tile.size()];
    int count = 0;
    for (int arc = 0; arc < from.length; arc++) {
      int source = bounds.localSource(tile.src(arc));
      int target = bounds.localTarget(tile.dst(arc));
      from[count] = along ? source : target;
      to[count] = along ? target : source;
      count += open[to[count]];
    }
    BitSet seeds = new BitSet();
    for (int arc = 0; arc < count; arc++) {
      if (labels[from[arc]] < labels[to[arc]]) {
        seeds.set(from[arc]);
      }
    }
    if (seeds.isEmpty()) {
      return;
    }
    Buckets arcs = Buckets.of(Arrays.copyOf(from, count), 0, labels.length);
    int[] ahead = Primitives.select(to, arcs.order());
    int[] stack = new int[labels.length];
    for (long key : seeds.stream().mapToLong(v -> (long) labels[v] << 32 | v).sorted().toArray()) {
      double label = (double) (key >> 32);
      stack[0] = (int) key;
      for (int size = labels[stack[0]] == label ? 1 : 0; size > 0; ) {
        int vertex = stack[--size];
        for (int at = arcs.starts()[vertex]; at < arcs.starts()[vertex + 1]; at++) {
          int next = ahead[at];
          if (label < labels[next]) {
            labels[next] = label;
            stack[size++] = next;
          }
        }
      }
    }
    System.arraycopy(labels, 0, out.rows(), 0, bounds.rows());
    if (!bounds.diagonal()) {
      System.arraycopy(labels, bounds.rows(), out.columns(), 0, bounds.columns());
    }
  }
}
