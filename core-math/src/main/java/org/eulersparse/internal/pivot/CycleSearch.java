package org.eulersparse.internal.pivot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds cycle after cycle in a network from which each cycle removes only an arc or two.
 *
 * <p>A breadth-first ball grows from a root, and each arc that closes a cycle in its tree is handed
 * over. When a tree arc goes, the closing arc takes its place, so one ball yields many cycles. They
 * grow longer as the tree deforms, and a new ball starts once that costs more than it saves.
 */
final class CycleSearch {
  /**
   * The arcs of one node that a ball looks at. With more, two nodes would share many cycles, and
   * their errors would line up.
   */
  private static final int FAN = 16;

  /**
   * Looking at an arc costs about a step along a cycle in a small network. It costs one more for
   * each of this many nodes, as it misses the cache, up to {@link #MOST_LOOK_COST}.
   */
  private static final int CACHED_NODES = 8192;

  private static final int MOST_LOOK_COST = 6;

  /** A ball that meets this many cycles and can use none is taken out of the network. */
  private static final int PATIENCE = 4;

  /** A ball ends when one cycle costs this many times the ball's mean. */
  private static final double RESTART = 2.5;

  /** A smaller network is cheap to search to its end. */
  private static final int LARGE = 1 << 16;

  /** In a large network, a ball is given up once it takes this many steps for each cycle. */
  private static final int MOST_STEPS_PER_CYCLE = 300;

  /** A ball starts with the budget of this many cycles, since its first ones cost most. */
  private static final int CREDIT = 8;

  // The offsets of a node's four entries in the tree.
  private static final int BALL = 0;
  private static final int PARENT = 1;
  private static final int UP = 2;
  private static final int WALK = 3;

  /** What came of an arc between two nodes of the ball. */
  private enum Closing {
    MOVED,
    JOINED,
    FAILED
  }

  /** Moves weight around cycles. */
  interface Mover {
    /** Takes a closed walk of darts, and {@link #removeStep}s at least once or declines it. */
    boolean move(int[] darts, int length, CycleSearch search);

    /** Whether to stop. */
    boolean satisfied();
  }

  private final Adjacency arcs;
  private final SplittableRandom random;
  private final Mover mover;
  private final int longest;
  private final int lookCost;

  /** Per node: its latest ball, its parent or -1, the dart up to it, and its latest walk. */
  private final int[] tree;

  private final int[] queue;
  private final int[] left;
  private final int[] right;
  private final int[] darts;

  /** The nodes along the darts, from the first one's start to the last one's end. */
  private final int[] stops;

  private int ball;
  private int walk;
  private long work;

  CycleSearch(CycleGraph network, int longest, SplittableRandom random, Mover mover) {
    this.arcs = new Adjacency(network);
    this.random = random;
    this.mover = mover;
    this.lookCost = Math.min(MOST_LOOK_COST, 1 + network.nodes() / CACHED_NODES);
    this.longest = Math.min(longest, 2 * network.nodes());
    tree = new int[4 * network.nodes()];
    queue = new int[network.nodes()];
    left = new int[this.longest + 1];
    right = new int[this.longest + 1];
    darts = new int[2 * this.longest + 2];
    stops = new int[darts.length + 1];
    arcs.shuffle(random);
  }

  /** Goes on until the mover is satisfied or about no cycle within the longest length is left. */
  void run() {
    search(Long.MAX_VALUE >> 32);
  }

  /** The same, but leaves alone the parts of a large network where cycles are costly to find. */
  void runWhileCheap() {
    search(queue.length < LARGE ? Long.MAX_VALUE >> 32 : MOST_STEPS_PER_CYCLE);
  }

  /** The arcs that may still lie on a cycle. */
  int[] arcsLeft() {
    return arcs.live();
  }

  /** Takes an arc out of the search. */
  void remove(int arc) {
    arcs.remove(arc);
  }

  /** Takes out the arc at a position of the walk that was handed over. */
  void removeStep(int position) {
    int back = darts[position] & 1;
    arcs.remove(darts[position] >>> 1, stops[position + back], stops[position + 1 - back]);
  }

  private void search(long budget) {
    int[] roots = IntStream.range(0, queue.length).filter(node -> arcs.degree(node) > 0).toArray();
    BitSet abandoned = new BitSet();
    for (int count = roots.length; count > 0 && !mover.satisfied(); ) {
      int at = random.nextInt(count);
      if (arcs.degree(roots[at]) == 0 || abandoned.get(roots[at])) {
        roots[at] = roots[--count];
      } else {
        grow(roots[at], budget, abandoned);
      }
    }
  }

  /** Grows one ball. If it goes over its budget for each cycle, its nodes start no other. */
  private void grow(int root, long budget, BitSet abandoned) {
    ball++;
    work = 0;
    int size = 0;
    queue[size++] = hang(root, -1, 0);
    int moved = 0;
    int failed = 0;
    int next = 0;
    for (; next < size && failed < PATIENCE + moved; next++) {
      if (work > budget * (moved + CREDIT)) {
        Arrays.stream(queue, 0, size).forEach(abandoned::set);
        return;
      }
      int node = queue[next];
      for (int looks = Math.min(FAN, arcs.degree(node));
          looks > 0 && arcs.degree(node) > 0;
          looks--) {
        long entry = arcs.next(node);
        int far = (int) (entry >>> 32);
        int dart = (int) entry;
        work += lookCost;
        if (tree[4 * far + BALL] != ball) {
          queue[size++] = hang(far, /* parent= */ node, dart ^ 1);
        } else if (!hangsBy(node, dart) && !hangsBy(far, dart ^ 1)) {
          long before = work;
          Closing closing = close(node, far, dart);
          moved += closing == Closing.MOVED ? 1 : 0;
          failed += closing == Closing.FAILED ? 1 : 0;
          if (mover.satisfied() || (moved > 0 && (work - before) * moved > RESTART * work)) {
            return;
          }
        }
      }
    }
    for (int i = 0; i < next && moved == 0; i++) {
      while (arcs.degree(queue[i]) > 0) {
        arcs.remove((int) arcs.next(queue[i]) >>> 1);
      }
    }
  }

  /** Walks up from both ends of a dart. Hands over the cycle if they meet, and mends the tree. */
  private Closing close(int from, int to, int dart) {
    walk = walk == Integer.MAX_VALUE ? forgetWalks() : walk + 1;
    int lefts = 0;
    int rights = 0;
    left[0] = from;
    right[0] = to;
    tree[4 * from + WALK] = walk;
    tree[4 * to + WALK] = walk;
    while (lefts + rights < longest) {
      int upLeft = parent(left[lefts]);
      int upRight = parent(right[rights]);
      work += 2;
      if (upLeft < 0 && upRight < 0) {
        rehang(left, lefts, to, dart);
        return Closing.JOINED;
      }
      if (upLeft >= 0 && visit(left, ++lefts, upLeft)) {
        return move(lefts, indexOf(right, rights, upLeft), dart);
      }
      if (upRight >= 0 && visit(right, ++rights, upRight)) {
        return move(indexOf(left, lefts, upRight), rights, dart);
      }
    }
    return Closing.FAILED;
  }

  private Closing move(int lefts, int rights, int dart) {
    int length = 0;
    stops[0] = left[0];
    darts[length++] = dart;
    for (int i = 0; i < rights; i++) {
      stops[length] = right[i];
      darts[length++] = tree[4 * right[i] + UP];
    }
    for (int i = lefts - 1; i >= 0; i--) {
      stops[length] = left[i + 1];
      darts[length++] = tree[4 * left[i] + UP] ^ 1;
    }
    stops[length] = left[0];
    boolean used = mover.move(darts, length, this);
    if (used && !arcs.isDead(dart >>> 1) && !mend(left, lefts, right[0], dart)) {
      mend(right, rights, left[0], dart ^ 1);
    }
    return used ? Closing.MOVED : Closing.FAILED;
  }

  /** If the path up has lost an arc, hangs the part below the loss from the closing dart. */
  private boolean mend(int[] path, int steps, int anchor, int dart) {
    for (int i = 0; i < steps; i++) {
      if (parent(path[i]) < 0) {
        rehang(path, i, anchor, dart);
        return true;
      }
    }
    return false;
  }

  /** Makes the foot of a path the top of its tree, and hangs it from {@code anchor}. */
  private void rehang(int[] path, int top, int anchor, int dart) {
    for (int i = top; i > 0; i--) {
      hang(path[i], path[i - 1], tree[4 * path[i - 1] + UP] ^ 1);
    }
    hang(path[0], anchor, dart);
  }

  private int hang(int node, int parent, int up) {
    tree[4 * node + BALL] = ball;
    tree[4 * node + PARENT] = parent;
    tree[4 * node + UP] = up;
    return node;
  }

  private boolean hangsBy(int node, int dart) {
    return tree[4 * node + UP] == dart && tree[4 * node + PARENT] >= 0;
  }

  private int parent(int node) {
    return arcs.isDead(tree[4 * node + UP] >>> 1) ? -1 : tree[4 * node + PARENT];
  }

  /** Adds a node to a path, and tells whether the other path has been there. */
  private boolean visit(int[] path, int at, int node) {
    path[at] = node;
    boolean met = tree[4 * node + WALK] == walk;
    tree[4 * node + WALK] = walk;
    return met;
  }

  private int forgetWalks() {
    for (int at = WALK; at < tree.length; at += 4) {
      tree[at] = 0;
    }
    return 1;
  }

  private static int indexOf(int[] path, int last, int node) {
    int at = last;
    while (path[at] != node) {
      at--;
    }
    return at;
  }
}
