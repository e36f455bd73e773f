package org.eulersparse.internal.components;

import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Tile;

/** Tarjan's strong components of a whole graph in one sorted tile, without recursion. */
final class Tarjan {
  private static final int DONE = Integer.MAX_VALUE;

  private final Tile tile;
  private final double[] labels;
  private final int[] nextArc;
  private final int[] found;
  private final int[] low;
  private final int[] path;
  private final int[] pending;
  private int pendingCount;
  private int clock;

  private Tarjan(Tile tile, double[] labels) {
    this.tile = tile;
    this.labels = labels;
    nextArc = Buckets.of(tile.sources(), 0, labels.length).starts();
    found = new int[labels.length];
    low = new int[labels.length];
    path = new int[labels.length];
    pending = new int[labels.length];
  }

  /** Replaces the label of each vertex by the least in its component. */
  static void label(Tile tile, double[] labels) {
    Tarjan search = new Tarjan(tile, labels);
    for (int root = 0; root < labels.length; root++) {
      if (search.found[root] == 0) {
        search.from(root);
      }
    }
  }

  private void from(int root) {
    int depth = 0;
    path[0] = enter(root);
    while (depth >= 0) {
      int vertex = path[depth];
      int arc = nextArc[vertex];
      if (arc == tile.size() || tile.src(arc) != vertex) {
        leave(vertex);
        depth--;
      } else if (found[tile.dst(arc)] == 0) {
        path[++depth] = enter(tile.dst(arc));
      } else {
        low[vertex] = Math.min(low[vertex], low[tile.dst(arc)]);
        nextArc[vertex]++;
      }
    }
  }

  private int enter(int vertex) {
    found[vertex] = ++clock;
    low[vertex] = clock;
    pending[pendingCount++] = vertex;
    return vertex;
  }

  private void leave(int vertex) {
    if (low[vertex] != found[vertex]) {
      return;
    }
    int end = pendingCount;
    double least = Double.POSITIVE_INFINITY;
    do {
      least = Math.min(least, labels[pending[--pendingCount]]);
    } while (pending[pendingCount] != vertex);
    for (int i = pendingCount; i < end; i++) {
      labels[pending[i]] = least;
      low[pending[i]] = DONE;
    }
  }
}
