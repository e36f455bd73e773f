package org.eulersparse.internal.calibrate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.eulersparse.internal.engine.UnionFind;
import org.eulersparse.internal.pivot.CycleGraph;

/** A greedy spanning forest of a network in which no node is both a tail and a head. */
final class SpanningForest {
  private final CycleGraph network;
  private final UnionFind trees;
  private final int[] arcs;

  /** Takes the usable arcs in the given order. */
  SpanningForest(CycleGraph network, int[] order, IntPredicate usable) {
    this.network = network;
    trees = new UnionFind(network.nodes());
    int[] chosen = new int[network.nodes()];
    int size = 0;
    for (int arc : order) {
      if (usable.test(arc) && trees.union(network.tail()[arc], network.head()[arc])) {
        chosen[size++] = arc;
      }
    }
    arcs = Arrays.copyOf(chosen, size);
  }

  int[] arcs() {
    return arcs;
  }

  /**
   * Changes the forest's arcs so that they take up each node's surplus. Leaves are plucked toward
   * the first arc of each tree, which is left with the rounding.
   */
  void absorb(double[] surplus, double[] change) {
    int[] degree = new int[network.nodes()];
    int[] incident = new int[network.nodes()];
    BitSet rooted = new BitSet(network.nodes());
    for (int arc : arcs) {
      int tail = network.tail()[arc];
      int head = network.head()[arc];
      // A root counts so many arcs that it is never a leaf.
      degree[tail] += rooted.get(trees.find(tail)) ? 1 : arcs.length + 2;
      rooted.set(trees.find(tail));
      degree[head]++;
      incident[tail] ^= arc;
      incident[head] ^= arc;
    }
    for (int start = 0; start < degree.length; start++) {
      for (int leaf = start; degree[leaf] == 1; ) {
        int arc = incident[leaf];
        int parent = network.tail()[arc] ^ network.head()[arc] ^ leaf;
        change[arc] -= surplus[leaf];
        surplus[parent] -= surplus[leaf];
        incident[parent] ^= arc;
        degree[leaf]--;
        degree[parent]--;
        leaf = parent;
      }
    }
  }
}
