package org.eulersparse.cycles;

import java.util.Arrays;
import org.eulersparse.internal.engine.Hashing;

/**
 * Shallow trees grown breadth-first from random roots, all at once, by sweeps over an edge list.
 *
 * <p>Each subtree of a root is a <em>branch</em>. The root of cluster c counts as branch c, and the
 * true branches are numbered after the roots. Paths that share no true branch share no edge.
 */
final class ClusterForest {
  /** The branch of a vertex in no cluster. */
  static final int NONE = -1;

  /** The most levels of a tree. */
  static final int RADIUS = 12;

  /** Larger clusters make collisions cheaper, but each pass then takes fewer edges. */
  private static final int LEAST_CLUSTER_SIZE = 64;

  private final int[] branch;
  private final int[] clusterOfBranch;

  /** The parent and the edge to it, packed. */
  private final long[] up;

  private final Bits reached;
  private final Bits claimed;
  private final int[] descent = new int[RADIUS];
  private Bits treeEdges = new Bits(0);
  private int clusters;
  private int branches;

  ClusterForest(int vertices) {
    branch = new int[vertices];
    clusterOfBranch = new int[vertices];
    up = new long[vertices];
    reached = new Bits(vertices);
    claimed = new Bits(vertices);
  }

  /** Forgets the old trees and grows new ones. Roots are drawn in proportion to degree. */
  void grow(EdgeList edges, long seed) {
    int n = edges.vertices();
    Arrays.fill(branch, NONE);
    claimed.clear();
    treeEdges = new Bits(edges.size());
    branches = 0;
    // Sweeps cost in proportion to the cluster size k and searches to sqrt(n / k).
    int draws = 1 + n / Math.max(LEAST_CLUSTER_SIZE, (int) StrictMath.cbrt(n) / 4);
    for (int i = 0; i < draws; i++) {
      long bits = Hashing.mix(seed, i);
      int edge = Hashing.below(bits, edges.size());
      int root = (bits & 1) == 0 ? edges.first()[edge] : edges.second()[edge];
      if (!claimed.has(root)) {
        claimed.add(root);
        clusterOfBranch[branches] = branches;
        branch[root] = branches++;
      }
    }
    clusters = branches;
    int covered = clusters;
    for (int level = 0; level < RADIUS && covered < n - n / 8; level++) {
      int added = sweep(edges);
      if (added <= covered / 8) {
        break;
      }
      covered += added;
    }
  }

  /** Adds one level to every tree, and returns the number of new vertices. */
  private int sweep(EdgeList edges) {
    reached.copy(claimed);
    int[] first = edges.first();
    int[] second = edges.second();
    int added = 0;
    for (int edge = 0; edge < edges.size(); edge++) {
      int u = first[edge];
      int v = second[edge];
      int down = reached.bit(u) & ~claimed.bit(v);
      if ((down | (reached.bit(v) & ~claimed.bit(u))) != 0) {
        int parent = down != 0 ? u : v;
        attach(u ^ v ^ parent, parent, edge);
        added++;
      }
    }
    return added;
  }

  private void attach(int child, int parent, int edge) {
    claimed.add(child);
    treeEdges.add(edge);
    up[child] = (long) parent << 32 | edge;
    if (branch[parent] < clusters) {
      clusterOfBranch[branches] = branch[parent];
      branch[child] = branches++;
    } else {
      branch[child] = branch[parent];
    }
  }

  int clusters() {
    return clusters;
  }

  int branches() {
    return branches;
  }

  int branchOf(int vertex) {
    return branch[vertex];
  }

  int clusterOf(int someBranch) {
    return clusterOfBranch[someBranch];
  }

  boolean isTreeEdge(int edge) {
    return treeEdges.has(edge);
  }

  /** Writes the tree path between two vertices of one cluster, and returns the new length. */
  int appendPath(int from, int to, int[] path, int length) {
    int end = climb(from, path, length);
    int down = climb(to, descent, 0);
    while (down > 0 && end > length && path[end - 1] == descent[down - 1]) {
      end--;
      down--;
    }
    while (down > 0) {
      path[end++] = descent[--down];
    }
    return end;
  }

  private int climb(int from, int[] path, int length) {
    int end = length;
    for (int v = from; branch[v] >= clusters; v = (int) (up[v] >>> 32)) {
      path[end++] = (int) up[v];
    }
    return end;
  }
}
