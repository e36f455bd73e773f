package org.eulersparse.internal.update;

import java.util.SplittableRandom;

/**
 * Ordered pivotal sampling (Deville and Tillé, 1998). Each item is chosen with its own chance, and
 * every run of consecutive items gets about the number that it expects. Along a sorted tile, so
 * does every source.
 */
final class Coins {
  private Coins() {}

  /** Replaces each chance, which lies between 0 and 1, by 1 for a chosen item and 0 for others. */
  static void toss(double[] chances, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int open = -1;
    for (int item = 0; item < chances.length; item++) {
      if (chances[item] <= 0 || chances[item] >= 1) {
        continue;
      }
      if (open < 0) {
        open = item;
        continue;
      }
      // One of the two is settled, and the other goes on with what is left of their sum.
      double sum = chances[open] + chances[item];
      double settled = sum < 1 ? 0 : 1;
      double goesOn = sum < 1 ? chances[item] / sum : (1 - chances[item]) / (2 - sum);
      boolean swap = random.nextDouble() < goesOn;
      chances[swap ? open : item] = settled;
      open = swap ? item : open;
      chances[open] = sum - settled;
    }
    if (open >= 0) {
      chances[open] = random.nextDouble() < chances[open] ? 1 : 0;
    }
  }
}
