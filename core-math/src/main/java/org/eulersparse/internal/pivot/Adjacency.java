package org.eulersparse.internal.pivot;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;

/**
 * The live arcs at each node of a network, less every arc that hangs off the rest in a tree: so
 * each node has no arc or at least two.
 */
final class Adjacency {
  private final CycleGraph network;
  private final long[] dead;
  private final int[] degree;

  /** Per node: the start of its entries, their end, and where its last visit stopped. */
  private final int[] range;

  /** The far node in the high half and the dart in the low half. Dead ones are dropped when met. */
  private final long[] entries;

  Adjacency(CycleGraph network) {
    this.network = network;
    dead = new long[network.size() / Long.SIZE + 1];
    degree = new int[network.nodes()];
    range = new int[3 * network.nodes()];
    entries = new long[2 * network.size()];
    for (int arc = 0; arc < network.size(); arc++) {
      degree[network.tail()[arc]]++;
      degree[network.head()[arc]]++;
    }
    for (int node = 0, at = 0; node < degree.length; at += degree[node++]) {
      Arrays.fill(range, 3 * node, 3 * node + 3, at);
    }
    for (int arc = 0; arc < network.size(); arc++) {
      entries[range[3 * network.tail()[arc] + 1]++] = (long) network.head()[arc] << 32 | 2L * arc;
      entries[range[3 * network.head()[arc] + 1]++] =
          (long) network.tail()[arc] << 32 | (2L * arc + 1);
    }
    for (int node = 0; node < degree.length; node++) {
      peel(node);
    }
  }

  /** Puts each node's arcs in random order. */
  void shuffle(SplittableRandom random) {
    for (int node = 0; node < degree.length; node++) {
      int start = range[3 * node];
      for (int at = range[3 * node + 1] - 1; at > start; at--) {
        int other = start + Hashing.below(random.nextLong(), at - start + 1);
        long entry = entries[at];
        entries[at] = entries[other];
        entries[other] = entry;
      }
    }
  }

  int degree(int node) {
    return degree[node];
  }

  boolean isDead(int arc) {
    return (dead[arc >>> 6] & (1L << arc)) != 0;
  }

  int[] live() {
    return IntStream.range(0, network.size()).filter(arc -> !isDead(arc)).toArray();
  }

  /** The next live entry of a node that has one, going round and round. */
  long next(int node) {
    int at = range[3 * node + 2];
    while (true) {
      if (at >= range[3 * node + 1]) {
        at = range[3 * node];
      }
      long entry = entries[at];
      if (!isDead((int) entry >>> 1)) {
        range[3 * node + 2] = at + 1;
        return entry;
      }
      entries[at] = entries[--range[3 * node + 1]];
    }
  }

  /** Removes an arc, if it is still there, and all that then hangs loose. */
  void remove(int arc) {
    remove(arc, network.tail()[arc], network.head()[arc]);
  }

  /** The same for a caller who knows the arc's ends, which saves two cache misses. */
  void remove(int arc, int tail, int head) {
    if (!isDead(arc)) {
      cut(arc, tail, head);
      peel(tail);
      peel(head);
    }
  }

  private void cut(int arc, int one, int other) {
    dead[arc >>> 6] |= 1L << arc;
    degree[one]--;
    degree[other]--;
  }

  private void peel(int from) {
    for (int node = from; degree[node] == 1; ) {
      long entry = next(node);
      int far = (int) (entry >>> 32);
      cut((int) entry >>> 1, node, far);
      node = far;
    }
  }
}
