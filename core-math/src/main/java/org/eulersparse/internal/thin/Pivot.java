package org.eulersparse.internal.thin;

import java.util.Arrays;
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
    CycleSearch.run(
        block.network().select(arcs), longestCycle, block.random(), new Pivot(block, state));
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

  @Override
  public boolean satisfied() {
    return block.quota() <= 0;
  }

  @Override
  public boolean move(int[] darts, int length, CycleSearch search) {
    double forward = Double.POSITIVE_INFINITY;
    double backward = Double.POSITIVE_INFINITY;
    for (int i = 0; i < length; i++) {
      forward = state[darts[i] ^ 1] < forward ? state[darts[i] ^ 1] : forward;
      backward = state[darts[i]] < backward ? state[darts[i]] : backward;
    }
    boolean along = block.random().nextDouble() * (1 + forward / backward) < 1;
    double step = along ? forward : backward;
    int turn = along ? 1 : 0;
    if (length > block.quota()
        && removals(darts, length, turn, step) > block.quota()
        && declined++ < MOST_DECLINED) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      int giver = darts[i] ^ turn;
      state[giver ^ 1] += step;
      state[giver] -= step;
      if (state[giver] <= step * DUST) {
        state[giver] = 0;
        block.spend(1 - giver % 2);
        search.remove(giver / 2);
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
