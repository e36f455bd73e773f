package org.eulersparse.internal.engine;

import java.util.Arrays;

/** Disjoint sets of {@code 0..n-1}, each named by its least member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  /** The least member of the set that holds {@code member}. */
  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets, and tells whether they were apart. */
  public boolean union(int a, int b) {
    int first = find(a);
    int second = find(b);
    parent[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
