package org.eulersparse.internal.pivot;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The unbiased toggle for unequal weights. If a and b are the largest steps in a cycle's two
 * directions that keep each weight between 0 and its cap, it steps +a with probability b / (a + b),
 * else -b. So no weight changes in expectation, and at least one arc reaches 0 or its cap.
 */
public final class Pivot implements CycleSearch.Mover {
  /** What is left of a weight after rounding alone. */
  private static final double DUST = 0x1p-46;

  /** How often a step is declined for removing more arcs than the quota has left. */
  private static final int MOST_DECLINED = 32;

  private final Block block;

  /**
   * Per arc, its weight and then the room under its cap. A step along dart d moves it from entry d
   * ^ 1 to d.
   */
  private final double[] state;

  private int declined;

  private Pivot(Block block, double[] state) {
    this.block = block;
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
    new Pivot(block, state).drain(block.network().select(arcs).compact(), longestCycle);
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
    if (!Contraction.run(block, network, rest, state, longestCycle) && !satisfied()) {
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
        block.spend(1 - giver % 2);
        search.removeStep(i);
      }
    }
    return true;
  }

  private int removals(int[] darts, int length, int turn, double step) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      int giver = darts[i] ^ turn;
      count += giver % 2 == 0 && state[giver] - step <= step * DUST ? 1 : 0;
    }
    return count;
  }
}
