package org.eulersparse.internal.pivot;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Pivots until a forest is left, without searching for cycles: in time m log n however far apart
 * they lie.
 *
 * <p>Links join a working set, batch by batch. A batch adds few cycles to the forest that the last
 * one left, so the set contracts to far fewer {@link Chains}, which are treated the same way. At
 * the bottom each cycle is a single loop, and a pivot costs the same whatever its length.
 */
final class Contraction {
  /** The working set holds one link for each node, and one more for this many nodes. */
  private static final int NODES_PER_CYCLE = 8;

  /**
   * Cycles may be this many times the root of the number of nodes, as they are in an expander. A
   * longer one goes around a hole, and a step along it would add a large error.
   */
  private static final int LONGEST_PER_ROOT = 8;

  private final SplittableRandom random;
  private final int longest;
  private final List<Chains> levels = new ArrayList<>();
  private long quota;
  private boolean halted;

  private Contraction(SplittableRandom random, int longest, long quota) {
    this.longest = longest;
    this.random = random;
    this.quota = quota;
  }

  /**
   * Pivots on some arcs of a network.
   *
   * @param state the weight and the room under the cap of each arc of the network
   * @param losses the number of arcs that go when an entry of the state runs out
   * @param longest cycles of this length are allowed, however few the nodes
   * @return false if it stopped at a cycle that might remove more arcs than the block's quota
   */
  static boolean run(
      Block block,
      CycleGraph network,
      int[] arcs,
      double[] state,
      IntUnaryOperator losses,
      int longest) {
    Links links = new Links();
    links.clear(arcs.length);
    links.size = arcs.length;
    links.nodes = network.nodes();
    for (int link = 0; link < arcs.length; link++) {
      links.start[2 * link] = network.tail()[arcs[link]];
      links.start[2 * link + 1] = network.head()[arcs[link]];
      links.room[2 * link] = state[2 * arcs[link]];
      links.room[2 * link + 1] = state[2 * arcs[link] + 1];
      links.losses[2 * link] = losses.applyAsInt(2 * arcs[link]);
      links.length[link] = 1;
    }
    int usual = LONGEST_PER_ROOT * (int) Math.sqrt(links.nodes);
    Contraction contraction =
        new Contraction(block.random(), Math.max(longest, usual), block.quota());
    contraction.drain(links, 0);
    block.spend(block.quota() - contraction.quota);
    for (int link = 0; link < arcs.length; link++) {
      state[2 * arcs[link]] = links.room[2 * link];
      state[2 * arcs[link] + 1] = links.room[2 * link + 1];
    }
    return !contraction.halted;
  }

  private void drain(Links links, int depth) {
    int[] working = new int[Math.min(links.size, links.nodes + links.nodes / NODES_PER_CYCLE)];
    int count = 0;
    for (int next = 0; next < links.size && !halted; ) {
      for (; next < links.size && count < working.length; next++) {
        if (links.start[2 * next] == links.start[2 * next + 1]) {
          pivot(links, next);
        } else {
          working[count++] = next;
        }
      }
      if (count > 1) {
        descend(links, working, count, depth);
      }
      int open = 0;
      for (int i = 0; i < count; i++) {
        working[open] = working[i];
        open += links.isOpen(working[i]) ? 1 : 0;
      }
      count = open;
    }
  }

  private void descend(Links links, int[] working, int count, int depth) {
    if (depth == levels.size()) {
      levels.add(new Chains());
    }
    Chains chains = levels.get(depth);
    long before = quota;
    drain(chains.contract(links, working, count), depth + 1);
    // Rounding can make or break a tie, so the count of the level below is only an estimate.
    quota = before - chains.expand(links);
  }

  private void pivot(Links links, int loop) {
    if (links.length[loop] > longest) {
      links.length[loop] = 0;
      return;
    }
    double backward = links.room[2 * loop];
    double forward = links.room[2 * loop + 1];
    halted |= quota <= 0 || Math.max(links.losses[2 * loop], links.losses[2 * loop + 1]) > quota;
    if (!halted) {
      int giver = 2 * loop + (Pivot.goesForward(forward, backward, random) ? 1 : 0);
      quota -= links.take(giver, links.room[giver]);
    }
  }
}
