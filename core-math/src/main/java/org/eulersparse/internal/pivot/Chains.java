package org.eulersparse.internal.pivot;

import java.util.Arrays;

/**
 * Some links, contracted: those that hang off the rest in trees are left out, and each path through
 * nodes with two links becomes one link. The cycles stay the same, and if there are k independent
 * ones, at most 2k nodes and 3k links remain.
 *
 * <p>A node keeps only the exclusive-or of its darts and of its neighbours. That names the other
 * link when one of two is known, so no adjacency lists are built.
 */
final class Chains {
  private static final int DEGREE = 0;
  private static final int DARTS = 1;
  private static final int NEIGHBOURS = 2;

  /** A node's number among the contracted links, plus one; zero while it has none. */
  private static final int NAME = 3;

  private final Links contracted = new Links();
  private int[] table = new int[0];
  private int[] leaves = new int[0];

  /** The darts of chain after chain, and the chain of each. */
  private int[] members = new int[0];

  private int[] owners = new int[0];

  /** The room of the contracted links as they were made. */
  private double[] original = new double[0];

  private int used;

  /** Contracts the first {@code count} of the chosen links, none of which is a loop. */
  Links contract(Links links, int[] chosen, int count) {
    reserve(links.nodes, count);
    for (int i = 0; i < count; i++) {
      int dart = 2 * chosen[i];
      attach(links.start[dart], dart, links.start[dart + 1], 1);
      attach(links.start[dart + 1], dart + 1, links.start[dart], 1);
    }
    int core = count - peel(links.nodes);
    contracted.clear(core);
    for (int i = 0; i < count && used < core; i++) {
      int dart = 2 * chosen[i];
      int near = table[4 * links.start[dart] + DEGREE];
      int far = table[4 * links.start[dart + 1] + DEGREE];
      if (Math.min(near, far) > 0 && Math.max(near, far) > 2) {
        follow(links, near > 2 ? dart : dart + 1);
      }
    }
    // What is left are cycles that touch no others.
    for (int i = 0; i < count && used < core; i++) {
      int dart = 2 * chosen[i];
      if (table[4 * links.start[dart] + DEGREE] == 2
          && table[4 * links.start[dart + 1] + DEGREE] == 2) {
        table[4 * links.start[dart] + DEGREE] = 0;
        follow(links, dart);
      }
    }
    summarise(links);
    if (original.length < 2 * contracted.size) {
      original = new double[contracted.room.length];
    }
    System.arraycopy(contracted.room, 0, original, 0, 2 * contracted.size);
    return contracted;
  }

  /** Moves each link as far as its chain has moved, and returns the number of arcs removed. */
  long expand(Links links) {
    long removed = 0;
    for (int at = 0; at < used; at++) {
      int chain = owners[at];
      // The side with less room left is finite, and exact where it is zero.
      int side = contracted.room[2 * chain] < contracted.room[2 * chain + 1] ? 0 : 1;
      double lost = original[2 * chain + side] - contracted.room[2 * chain + side];
      removed += links.take(members[at] ^ side ^ (lost < 0 ? 1 : 0), Math.abs(lost));
      if (contracted.length[chain] == 0 && (at == 0 || owners[at - 1] != chain)) {
        links.length[members[at] >>> 1] = 0;
      }
    }
    return removed;
  }

  private void reserve(int nodes, int links) {
    used = 0;
    if (leaves.length <= nodes) {
      table = new int[4 * nodes];
      leaves = new int[nodes + 1];
    } else {
      Arrays.fill(table, 0, 4 * nodes, 0);
    }
    if (members.length < links) {
      members = new int[links];
      owners = new int[links];
    }
  }

  /** Adds a dart to its node or, with a change of -1, takes it away. Returns the new degree. */
  private int attach(int node, int dart, int neighbour, int change) {
    table[4 * node + DARTS] ^= dart;
    table[4 * node + NEIGHBOURS] ^= neighbour;
    table[4 * node + DEGREE] += change;
    return table[4 * node + DEGREE];
  }

  /** Cuts off leaves until none is left, and returns how many links went. */
  private int peel(int nodes) {
    int count = 0;
    for (int node = 0; node < nodes; node++) {
      leaves[count] = node;
      count += table[4 * node + DEGREE] == 1 ? 1 : 0;
    }
    int cut = 0;
    for (int next = 0; next < count; next++) {
      int leaf = leaves[next];
      if (table[4 * leaf + DEGREE] == 1) {
        table[4 * leaf + DEGREE] = 0;
        int stem = table[4 * leaf + NEIGHBOURS];
        leaves[count] = stem;
        count += attach(stem, table[4 * leaf + DARTS] ^ 1, leaf, -1) == 1 ? 1 : 0;
        cut++;
      }
    }
    return cut;
  }

  /** Makes a link of the path that starts with a dart, and uses up the nodes inside it. */
  private void follow(Links links, int first) {
    int chain = contracted.size++;
    int previous = links.start[first];
    int node = links.start[first ^ 1];
    contracted.start[2 * chain] = name(previous);
    int dart = first;
    members[used] = dart;
    owners[used++] = chain;
    while (table[4 * node + DEGREE] == 2) {
      table[4 * node + DEGREE] = 0;
      dart = table[4 * node + DARTS] ^ dart ^ 1;
      members[used] = dart;
      owners[used++] = chain;
      int next = table[4 * node + NEIGHBOURS] ^ previous;
      previous = node;
      node = next;
    }
    contracted.start[2 * chain + 1] = name(node);
  }

  /** Gives each chain the length of its members, and the room of the tightest on each side. */
  private void summarise(Links links) {
    double[] room = contracted.room;
    Arrays.fill(room, 0, 2 * contracted.size, Double.POSITIVE_INFINITY);
    Arrays.fill(contracted.losses, 0, 2 * contracted.size, 0);
    Arrays.fill(contracted.length, 0, contracted.size, 0);
    for (int at = 0; at < used; at++) {
      int entry = 2 * owners[at];
      room[entry] = Math.min(room[entry], links.room[members[at]]);
      room[entry + 1] = Math.min(room[entry + 1], links.room[members[at] ^ 1]);
      contracted.length[owners[at]] += links.length[members[at] >>> 1];
    }
    for (int at = 0; at < used; at++) {
      int entry = 2 * owners[at];
      contracted.losses[entry] += links.lossesAt(members[at], room[entry]);
      contracted.losses[entry + 1] += links.lossesAt(members[at] ^ 1, room[entry + 1]);
    }
  }

  private int name(int node) {
    if (table[4 * node + NAME] == 0) {
      table[4 * node + NAME] = ++contracted.nodes;
    }
    return table[4 * node + NAME] - 1;
  }
}
