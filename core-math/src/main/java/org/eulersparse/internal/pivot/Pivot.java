package org.eulersparse.internal.pivot;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Primitives;

/**
 * The unbiased toggle for unequal weights. If a and b are the largest steps in a cycle's two
 * directions that keep each weight between 0 and its cap, it steps +a with probability b / (a + b),
 * else -b. So no weight changes in expectation, and at least one arc reaches 0 or its cap.
 */
public final class Pivot implements CycleSearch.Mover {
  /** Longer cycles are not worth their time while more pivots will follow. */
  public static final int LONGEST_EARLY = 300;

  private static final int DENSE_CLASS = 4;

  /** A weight that a step leaves below this share of the step is rounding error, and is zeroed. */
  private static final double DUST = 0x1p-46;

  /** How often a step is declined for removing more arcs than the quota has left. */
  private static final int MOST_DECLINED = 32;

  private final Block block;

  /**
   * Per arc, its weight and then the room under its cap. A step along dart d moves it from entry d
   * ^ 1 to d.
   */
  private final double[] state;

  /** The position in the block of each arc of {@link #state}. */
  private final int[] arcs;

  private int declined;

  private Pivot(Block block, int[] arcs, double[] state) {
    this.block = block;
    this.arcs = arcs;
    this.state = state;
  }

  /**
   * Pivots around cycles of some arcs of a block, within its quota.
   *
   * @param cap the cap of each arc of the block; may be infinite
   * @return those of the arcs that reached neither bound
   */
  public static int[] run(Block block, int[] arcs, IntToDoubleFunction cap, int longestCycle) {
    double[] state = new double[2 * arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      state[2 * i] = block.weight()[arcs[i]];
      state[2 * i + 1] = cap.applyAsDouble(arcs[i]) - state[2 * i];
    }
    new Pivot(block, arcs, state).drain(block.network().select(arcs).compact(), longestCycle);
    int[] open = new int[arcs.length];
    int count = 0;
    for (int i = 0; i < arcs.length; i++) {
      block.weight()[arcs[i]] = state[2 * i];
      if (state[2 * i + 1] <= 0) {
        block.finish(arcs[i]);
      } else if (state[2 * i] > 0) {
        open[count++] = arcs[i];
      }
    }
    return Arrays.copyOf(open, count);
  }

  /**
   * The same from the lightest weight class up, so that light arcs seldom limit the steps of heavy
   * ones. A class of fewer than {@link #DENSE_CLASS} arcs a node joins the next.
   *
   * @param nodes about the number of nodes that the arcs touch
   * @param joinTail whether a class also joins the next if all heavier ones together are too few
   * @param longestLast the longest cycle once the heaviest class has joined
   */
  public static int[] byWeightClass(
      Block block, int[] arcs, double[] cap, int nodes, boolean joinTail, int longestLast) {
    Buckets classes = Buckets.byExponent(Primitives.select(block.weight(), arcs), false);
    int[] order = Primitives.select(arcs, classes.order());
    int[] open = new int[0];
    int from = 0;
    for (int to : classes.starts()) {
      boolean heaviest = to == arcs.length;
      int size = joinTail ? Math.min(to - from, arcs.length - to) : to - from;
      if (to > from && block.quota() > 0 && (heaviest || size >= (long) DENSE_CLASS * nodes)) {
        int[] next = Primitives.concatInts(List.of(open, Arrays.copyOfRange(order, from, to)));
        open = run(block, next, arc -> cap[arc], heaviest ? longestLast : LONGEST_EARLY);
        from = to;
      }
    }
    return open;
  }

  /** Tosses the coin of a pivot, given the largest step in each direction. */
  static boolean goesForward(double forward, double backward, SplittableRandom random) {
    return random.nextDouble() * (1 + forward / backward) < 1;
  }

  /** Whether an arc has reached neither of its bounds. */
  static boolean isOpen(double[] state, int arc) {
    return state[2 * arc] > 0 && state[2 * arc + 1] > 0;
  }

  /** Moves a step from an entry to its partner, and tells whether the entry has run out. */
  static boolean take(double[] state, int giver, double step) {
    state[giver ^ 1] += step;
    state[giver] -= step;
    if (state[giver] > step * DUST) {
      return false;
    }
    state[giver] = 0;
    return true;
  }

  /** Takes the cycles that are cheap to find, and leaves the rest to a {@link Contraction}. */
  private void drain(CycleGraph network, int longestCycle) {
    CycleSearch search = new CycleSearch(network, longestCycle, block.random(), this);
    search.runWhileCheap();
    if (satisfied()) {
      return;
    }
    int[] rest = search.arcsLeft();
    if (!Contraction.run(block, network, rest, state, this::losses, longestCycle) && !satisfied()) {
      // Only short cycles can meet a quota exactly.
      Arrays.stream(rest).filter(arc -> !isOpen(state, arc)).forEach(search::remove);
      search.run();
    }
  }

  @Override
  public boolean satisfied() {
    return block.quota() <= 0;
  }

  @Override
  public boolean move(int[] darts, int length, CycleSearch search) {
    double forward = Double.POSITIVE_INFINITY;
    double backward = Double.POSITIVE_INFINITY;
    for (int i = 0; i < length; i++) {
      forward = Math.min(forward, state[darts[i] ^ 1]);
      backward = Math.min(backward, state[darts[i]]);
    }
    boolean along = goesForward(forward, backward, block.random());
    double step = along ? forward : backward;
    int turn = along ? 1 : 0;
    if (length > block.quota()
        && removals(darts, length, turn, step) > block.quota()
        && declined++ < MOST_DECLINED) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      int giver = darts[i] ^ turn;
      if (take(state, giver, step)) {
        block.spend(losses(giver));
        search.removeStep(i);
      }
    }
    return true;
  }

  /** The number of arcs that go when an entry of the state runs out. */
  private int losses(int entry) {
    return block.hasCarriers() && block.isCarrier(arcs[entry / 2]) ? 0 : 1 - entry % 2;
  }

  private int removals(int[] darts, int length, int turn, double step) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      int giver = darts[i] ^ turn;
      count += state[giver] - step <= step * DUST ? losses(giver) : 0;
    }
    return count;
  }
}
