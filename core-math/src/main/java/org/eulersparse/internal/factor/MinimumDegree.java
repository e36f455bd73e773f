package org.eulersparse.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Tile;

/**
 * An order of elimination with little fill: approximate minimum degree (Amestoy, Davis and Duff,
 * 1996), with directions ignored. An eliminated vertex stands for the clique of its neighbours, so
 * the graph never grows, and vertices with the same neighbours are merged.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] EMPTY = new int[0];

  /** A vertex with over this many times √n neighbours goes last, unexamined. */
  private static final int DENSE = 10;

  private final int[][] neighbours;
  private final int[] neighbourCount;
  private final int[][] cliques;
  private final int[] cliqueCount;

  /** The vertices of each clique, under the number of its pivot. Empty once another covers it. */
  private final int[][] members;

  /** The number of vertices in each clique, and of those that lie outside the newest. */
  private final int[] size;

  private final int[] outside;

  /** How many vertices each stands for: none, once it is merged or eliminated. */
  private final int[] weight;

  /** A circular list of those vertices. */
  private final int[] merged;

  private final int[] degree;
  private final int[] firstOfDegree;
  private final int[] next;
  private final int[] previous;
  private final int[] mark;
  private final int[] found;
  private final int[] order;
  private int stamp;
  private int placed;
  private int least;

  private MinimumDegree(Tile arcs, int n) {
    neighbourCount = new int[n];
    cliqueCount = new int[n];
    size = new int[n];
    outside = new int[n];
    weight = new int[n];
    degree = new int[n];
    next = new int[n];
    previous = new int[n];
    mark = new int[n];
    found = new int[n];
    order = new int[n];
    merged = IntStream.range(0, n).toArray();
    firstOfDegree = new int[n + 1];
    neighbours = new int[n][];
    cliques = new int[n][];
    members = new int[n][];
    Arrays.fill(firstOfDegree, NONE);
    Arrays.fill(cliques, EMPTY);
    Arrays.fill(members, EMPTY);
    Arrays.fill(weight, 1);
    link(arcs.filter(arc -> arcs.src(arc) < n && arcs.dst(arc) < n));
  }

  /** The vertices below {@code count} in order, or nothing once all degrees pass a limit. */
  static Optional<int[]> order(Tile arcs, int count, int mostDegree) {
    return new MinimumDegree(arcs, count).run(mostDegree);
  }

  private Optional<int[]> run(int mostDegree) {
    int n = order.length;
    int[] dense =
        IntStream.range(0, n).filter(v -> neighbourCount[v] > DENSE * Math.sqrt(n)).toArray();
    for (int vertex : dense) {
      weight[vertex] = 0;
    }
    for (int vertex = n - 1; vertex >= 0; vertex--) {
      if (weight[vertex] > 0) {
        enqueue(vertex, prune(vertex, ++stamp));
      }
    }
    while (placed < n - dense.length) {
      while (firstOfDegree[least] == NONE) {
        least++;
      }
      if (least > mostDegree) {
        return Optional.empty();
      }
      eliminate(firstOfDegree[least]);
    }
    System.arraycopy(dense, 0, order, placed, dense.length);
    return Optional.of(order);
  }

  private void link(Tile arcs) {
    for (int arc = 0; arc < arcs.size(); arc++) {
      degree[arcs.src(arc)]++;
      degree[arcs.dst(arc)]++;
    }
    Arrays.setAll(neighbours, vertex -> new int[degree[vertex]]);
    for (int arc = 0; arc < arcs.size(); arc++) {
      neighbours[arcs.src(arc)][neighbourCount[arcs.src(arc)]++] = arcs.dst(arc);
      neighbours[arcs.dst(arc)][neighbourCount[arcs.dst(arc)]++] = arcs.src(arc);
    }
    for (int vertex = 0; vertex < order.length; vertex++) {
      mark[vertex] = ++stamp;
      neighbourCount[vertex] = collect(neighbours[vertex], neighbourCount[vertex], 0);
      System.arraycopy(found, 0, neighbours[vertex], 0, neighbourCount[vertex]);
      Arrays.sort(neighbours[vertex], 0, neighbourCount[vertex]);
    }
  }

  private void eliminate(int pivot) {
    dequeue(pivot);
    place(pivot);
    int inClique = ++stamp;
    int count = collect(neighbours[pivot], neighbourCount[pivot], 0);
    for (int i = 0; i < cliqueCount[pivot]; i++) {
      int covered = cliques[pivot][i];
      count = collect(members[covered], members[covered].length, count);
      members[covered] = EMPTY;
    }
    int[] clique = Arrays.copyOf(found, count);
    for (int vertex : clique) {
      dequeue(vertex);
      countOverlaps(vertex, inClique);
    }
    for (int vertex : clique) {
      int beyond = prune(vertex, inClique);
      degree[vertex] = Math.min(degree[vertex], beyond);
      if (beyond == 0) {
        place(vertex);
      } else {
        join(vertex, pivot);
      }
    }
    mergeTwins(clique);
    stamp++;
    members[pivot] = Arrays.copyOf(found, collect(clique, count, 0));
    for (int vertex : members[pivot]) {
      size[pivot] += weight[vertex];
    }
    for (int vertex : members[pivot]) {
      enqueue(
          vertex, Math.min(degree[vertex] + size[pivot], order.length - placed) - weight[vertex]);
    }
  }

  /** Marks the live vertices of a list that have no mark yet, and appends them to those found. */
  private int collect(int[] list, int length, int count) {
    int end = count;
    for (int i = 0; i < length; i++) {
      if (weight[list[i]] > 0 && mark[list[i]] != stamp) {
        mark[list[i]] = stamp;
        found[end++] = list[i];
      }
    }
    return end;
  }

  private void countOverlaps(int vertex, int inClique) {
    for (int i = 0; i < cliqueCount[vertex]; i++) {
      int clique = cliques[vertex][i];
      if (mark[clique] != inClique) {
        mark[clique] = inClique;
        outside[clique] = size[clique];
      }
      outside[clique] -= weight[vertex];
    }
  }

  /** Drops what the newest clique covers from a vertex's lists, and bounds its degree beyond. */
  private int prune(int vertex, int inClique) {
    long beyond = 0;
    int kept = 0;
    int[] list = cliques[vertex];
    for (int i = 0; i < cliqueCount[vertex]; i++) {
      if (outside[list[i]] == 0) {
        members[list[i]] = EMPTY;
      } else if (members[list[i]].length > 0) {
        beyond += outside[list[i]];
        list[kept++] = list[i];
      }
    }
    cliqueCount[vertex] = kept;
    kept = 0;
    list = neighbours[vertex];
    for (int i = 0, end = neighbourCount[vertex]; i < end; i++) {
      if (weight[list[i]] > 0 && mark[list[i]] != inClique) {
        beyond += weight[list[i]];
        list[kept++] = list[i];
      }
    }
    neighbourCount[vertex] = kept;
    return (int) Math.min(beyond, order.length);
  }

  private void join(int vertex, int clique) {
    if (cliqueCount[vertex] == cliques[vertex].length) {
      cliques[vertex] = Arrays.copyOf(cliques[vertex], 2 * cliqueCount[vertex] + 2);
    }
    cliques[vertex][cliqueCount[vertex]++] = clique;
  }

  /** Merges the vertices whose lists are equal. Both lists of a vertex keep one common order. */
  private void mergeTwins(int[] clique) {
    long[] keys = new long[clique.length];
    for (int i = 0; i < keys.length; i++) {
      int vertex = clique[i];
      int hash = neighbourCount[vertex];
      for (int j = 0; j < cliqueCount[vertex]; j++) {
        hash = 31 * hash + cliques[vertex][j];
      }
      hash += neighbourCount[vertex] == 0 ? 0 : 8191 * neighbours[vertex][0];
      keys[i] = (long) hash << 32 | vertex;
    }
    Arrays.sort(keys);
    for (int i = 1, first = 0; i < keys.length; i++) {
      int a = (int) keys[first];
      int b = (int) keys[i];
      if (keys[i] >> 32 != keys[first] >> 32 || weight[a] == 0) {
        first = i;
      } else if (weight[b] > 0 && areTwins(a, b)) {
        weight[a] += weight[b];
        weight[b] = 0;
        int after = merged[a];
        merged[a] = merged[b];
        merged[b] = after;
      }
    }
  }

  private boolean areTwins(int a, int b) {
    return Arrays.equals(cliques[a], 0, cliqueCount[a], cliques[b], 0, cliqueCount[b])
        && Arrays.equals(neighbours[a], 0, neighbourCount[a], neighbours[b], 0, neighbourCount[b]);
  }

  private void place(int vertex) {
    for (int i = 0, member = vertex; i < weight[vertex]; i++, member = merged[member]) {
      order[placed++] = member;
    }
    weight[vertex] = 0;
  }

  private void enqueue(int vertex, int key) {
    degree[vertex] = key;
    next[vertex] = firstOfDegree[key];
    previous[vertex] = NONE;
    if (next[vertex] != NONE) {
      previous[next[vertex]] = vertex;
    }
    firstOfDegree[key] = vertex;
    least = Math.min(least, key);
  }

  private void dequeue(int vertex) {
    if (next[vertex] != NONE) {
      previous[next[vertex]] = previous[vertex];
    }
    if (previous[vertex] == NONE) {
      firstOfDegree[degree[vertex]] = next[vertex];
    } else {
      next[previous[vertex]] = next[vertex];
    }
  }
}
