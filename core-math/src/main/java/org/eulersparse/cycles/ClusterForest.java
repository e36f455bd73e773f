package org.eulersparse.cycles;

import java.util.Arrays;
import org.eulersparse.internal.engine.Hashing;

/**
 * Shallow trees grown breadth-first from random roots, all at once, by sweeps over an edge list.
 *
 * <p>Each subtree of a root is a <em>branch</em>. The root of cluster c counts as branch c, and the
 * true branches are numbered after the roots. Paths that share no true branch share no edge.
 *
 * <p>Many clusters are split into a few <em>districts</em>, and a pass ignores the edges between
 * districts. Plenty remain, and each search then stays among fewer clusters.
 */
final class ClusterForest {
  /** The most levels of a tree. */
  static final int RADIUS = 12;

  /** Larger clusters make collisions cheaper, but each pass then takes fewer edges. */
  private static final int LEAST_CLUSTER_SIZE = 64;

  private static final int DISTRICT_CLUSTERS = 4096;
  private static final int MOST_DISTRICTS = 6;

  private final byte[] district;
  private final int[] branch;
  private final int[] clusterOfBranch;

  /** The parent and the edge to it, packed. */
  private final long[] up;

  private final FixedBitSet reached;
  private final int[] children;
  private final int[] parents;
  private final int[] descent = new int[RADIUS];
  private FixedBitSet treeEdges = new FixedBitSet(0);
  private int clusters;
  private int branches;

  ClusterForest(int vertices) {
    branch = new int[vertices];
    clusterOfBranch = new int[vertices];
    up = new long[vertices];
    reached = new FixedBitSet(vertices);
    district = new byte[vertices];
    children = new int[vertices];
    parents = new int[vertices];
  }

  /** Forgets the old trees and grows new ones. Roots are drawn in proportion to degree. */
  void grow(EdgeArrays edges, long seed, int[] scratch) {
    int n = edges.vertices();
    Arrays.fill(district, (byte) 0);
    reached.clear();
    treeEdges = new FixedBitSet(edges.size());
    branches = 0;
    // Sweeps cost in proportion to the cluster size k and searches to sqrt(n / k).
    int draws = 1 + n / Math.max(LEAST_CLUSTER_SIZE, (int) StrictMath.cbrt(n) / 4);
    int districts = Math.min(MOST_DISTRICTS, 1 + draws / DISTRICT_CLUSTERS);
    for (int i = 0; i < draws; i++) {
      long bits = Hashing.mix(seed, i);
      int edge = Hashing.below(bits, edges.size());
      int root = (bits & 1) == 0 ? edges.first()[edge] : edges.second()[edge];
      if (!reached.has(root)) {
        reached.add(root);
        district[root] = (byte) (1 << (i * districts / draws));
        branch[root] = newBranch(branches);
      }
    }
    clusters = branches;
    int covered = clusters;
    for (int level = 0; level < RADIUS && covered < n - n / 8; level++) {
      int added = sweep(edges, scratch);
      if (added <= covered / 8) {
        break;
      }
      covered += added;
    }
  }

  /**
   * Adds one level to every tree, and returns the number of new vertices. Each step is a short loop
   * of its own, so that the processor can overlap the cache misses.
   */
  private int sweep(EdgeArrays edges, int[] found) {
    int[] first = edges.first();
    int[] second = edges.second();
    int leaving = 0;
    for (int edge = 0; edge < edges.size(); edge++) {
      int inside = reached.bit(first[edge]);
      found[leaving] = edge << 1 | inside;
      leaving += inside ^ reached.bit(second[edge]);
    }
    int added = 0;
    for (int i = 0; i < leaving; i++) {
      int edge = found[i] >>> 1;
      int child = second[edge] ^ ((first[edge] ^ second[edge]) & ((found[i] & 1) - 1));
      found[added] = edge;
      children[added] = child;
      added += 1 - reached.bit(child);
      reached.add(child);
    }
    for (int i = 0; i < added; i++) {
      parents[i] = first[found[i]] ^ second[found[i]] ^ children[i];
      treeEdges.add(found[i]);
      up[children[i]] = (long) parents[i] << 32 | found[i];
    }
    for (int i = 0; i < added; i++) {
      district[children[i]] = district[parents[i]];
    }
    for (int i = 0; i < added; i++) {
      int inherited = branch[parents[i]];
      branch[children[i]] = inherited < clusters ? newBranch(inherited) : inherited;
    }
    return added;
  }

  private int newBranch(int cluster) {
    clusterOfBranch[branches] = cluster;
    return branches++;
  }

  /** Lists the edges that lie inside a district and on no tree, and returns their number. */
  int links(EdgeArrays edges, int[] found) {
    int[] first = edges.first();
    int[] second = edges.second();
    int count = 0;
    for (int edge = 0; edge < edges.size(); edge++) {
      found[count] = edge;
      // Districts are single bits, and a vertex in no cluster has none.
      int shared = district[first[edge]] & district[second[edge]];
      count += (-shared >>> 31) & ~treeEdges.bit(edge);
    }
    return count;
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
