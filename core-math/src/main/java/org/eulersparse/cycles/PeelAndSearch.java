package org.eulersparse.cycles;

import java.util.Arrays;

/**
 * One run of the standard decomposition.
 *
 * <p>Vertices of degree at most 2 are peeled, and their edges are the leftovers: at most 2n. Where
 * all degrees are 3 or more, a breadth-first tree doubles with each level, so it meets itself
 * within log₂ n levels and closes a cycle of at most 2 log₂ n edges.
 *
 * <p>A level's vertices take turns to scan one edge each, so a collision comes after about √n steps
 * whatever the degrees. A cycle spoils only the <em>branches</em> (subtrees of the root) that it
 * runs through, and the search goes on with the others while that pays.
 */
final class PeelAndSearch {
  private static final int ROOT_BRANCH = 0;

  private final ShortCycles.Builder cycles;

  /** The neighbour and the edge, packed, for each end. Taken edges are dropped when met. */
  private final long[] incidence;

  private final int[] start;
  private final int[] end;
  private final int[] degree;
  private final FixedBitSet taken;
  private final int[] toPeel;
  private int waiting;

  private final int[] visitedIn;
  private final int[] parent;
  private final int[] parentEdge;
  private final int[] depth;
  private final int[] branch;
  private final int[] cursor;
  private final boolean[] spoiled;
  private final int[] path = new int[Long.SIZE];
  private int[] frontier;
  private int[] next;
  private int nextSize;
  private int branches;
  private int search;
  private long steps;

  PeelAndSearch(EdgeArrays graph, ShortCycles.Builder cycles) {
    int n = graph.vertices();
    int[] first = graph.first();
    int[] second = graph.second();
    this.cycles = cycles;
    degree = new int[n];
    for (int edge = 0; edge < graph.size(); edge++) {
      if (first[edge] == second[edge]) {
        cycles.add(edge);
      } else {
        degree[first[edge]]++;
        degree[second[edge]]++;
      }
    }
    start = new int[n + 1];
    int widest = 0;
    for (int v = 0; v < n; v++) {
      start[v + 1] = start[v] + degree[v];
      widest = Math.max(widest, degree[v]);
    }
    end = Arrays.copyOf(start, n);
    incidence = new long[start[n]];
    for (int edge = 0; edge < graph.size(); edge++) {
      if (first[edge] != second[edge]) {
        incidence[end[first[edge]]++] = (long) second[edge] << 32 | edge;
        incidence[end[second[edge]]++] = (long) first[edge] << 32 | edge;
      }
    }
    taken = new FixedBitSet(graph.size());
    toPeel = new int[n];
    visitedIn = new int[n];
    parent = new int[n];
    parentEdge = new int[n];
    depth = new int[n];
    branch = new int[n];
    cursor = new int[n];
    spoiled = new boolean[widest + 1];
    frontier = new int[n];
    next = new int[n];
  }

  void run() {
    for (int v = 0; v < degree.length; v++) {
      if (degree[v] <= 2) {
        toPeel[waiting++] = v;
      }
    }
    peel();
    for (int root = 0; root < degree.length; root++) {
      while (degree[root] > 0) {
        searchFrom(root);
        peel();
      }
    }
  }

  private void peel() {
    while (waiting > 0) {
      int v = toPeel[--waiting];
      for (int at = start[v]; degree[v] > 0; at++) {
        if (!taken.has((int) incidence[at])) {
          take((int) incidence[at], v, (int) (incidence[at] >>> 32));
        }
      }
    }
  }

  private void take(int edge, int u, int v) {
    taken.add(edge);
    if (--degree[u] == 2) {
      toPeel[waiting++] = u;
    }
    if (--degree[v] == 2) {
      toPeel[waiting++] = v;
    }
  }

  /** Grows a tree level by level, and stops in the first level that closes a cycle. */
  private void searchFrom(int root) {
    search++;
    steps = 0;
    branches = ROOT_BRANCH;
    visit(root, root, -1, 0, ROOT_BRANCH);
    next[0] = root;
    nextSize = 1;
    int level = 0;
    while (!scanLevel(level)) {
      level++;
    }
  }

  /** Scans the edges of one level, and tells whether any closed a cycle. */
  private boolean scanLevel(int level) {
    int[] current = next;
    next = frontier;
    frontier = current;
    int size = nextSize;
    nextSize = 0;
    long patience = 0;
    long deadline = Long.MAX_VALUE;
    while (size > 0) {
      int busy = 0;
      for (int i = 0; i < size; i++) {
        int u = current[i];
        if (depth[u] != level || spoiled[branch[u]] || !advance(u)) {
          continue;
        }
        if (++steps > deadline) {
          return true;
        }
        current[busy++] = u;
        long entry = incidence[cursor[u]++];
        int edge = (int) entry;
        int v = (int) (entry >>> 32);
        if (visitedIn[v] != search || spoiled[branch[v]]) {
          if (patience == 0) {
            next[nextSize++] = v;
          }
          visit(v, u, edge, level + 1, level == 0 ? newBranch() : branch[u]);
        } else {
          close(u, v, edge);
          patience = patience == 0 ? steps : patience;
          deadline = steps + patience;
        }
      }
      size = busy;
    }
    return patience > 0;
  }

  /** Moves a vertex's cursor to its next free edge that is not the one to its parent. */
  private boolean advance(int u) {
    while (cursor[u] < end[u]) {
      int edge = (int) incidence[cursor[u]];
      if (taken.has(edge)) {
        incidence[cursor[u]] = incidence[--end[u]];
      } else if (edge == parentEdge[u]) {
        cursor[u]++;
      } else {
        return true;
      }
    }
    return false;
  }

  private int newBranch() {
    spoiled[++branches] = false;
    return branches;
  }

  private void visit(int v, int from, int edge, int level, int ownBranch) {
    visitedIn[v] = search;
    parent[v] = from;
    parentEdge[v] = edge;
    depth[v] = level;
    branch[v] = ownBranch;
    cursor[v] = start[v];
  }

  /** Takes the cycle made of an edge and the tree path between its ends. */
  private void close(int u, int v, int edge) {
    spoiled[branch[u]] = true;
    spoiled[branch[v]] = true;
    spoiled[ROOT_BRANCH] = false;
    take(edge, u, v);
    path[0] = edge;
    int head = 1;
    int tail = path.length;
    int a = u;
    int b = v;
    while (a != b) {
      if (depth[b] >= depth[a]) {
        path[head++] = parentEdge[b];
        b = climb(b);
      } else {
        path[--tail] = parentEdge[a];
        a = climb(a);
      }
    }
    System.arraycopy(path, tail, path, head, path.length - tail);
    cycles.add(path, head + path.length - tail);
  }

  private int climb(int v) {
    take(parentEdge[v], v, parent[v]);
    return parent[v];
  }
}
