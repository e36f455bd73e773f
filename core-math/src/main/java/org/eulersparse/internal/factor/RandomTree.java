package org.eulersparse.internal.factor;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The fill of an undirected graph as a random tree (Gao, Kyng and Spielman, "Robust and Practical
 * Solution of Laplacian Equations by Approximate Elimination"). Each neighbour is joined to one
 * heavier neighbour, so the graph stays connected and never gains edges.
 */
final class RandomTree implements SampledFill {
  private final SplittableRandom random;

  RandomTree(SplittableRandom random) {
    this.random = random;
  }

  @Override
  public long mostArcs(int sources, int targets) {
    return Math.max(0, sources - 1);
  }

  @Override
  public void sample(Entries in, Entries star, double pivot, ShrinkingGraph graph) {
    long[] rising = new long[star.size];
    Arrays.setAll(rising, i -> Double.doubleToRawLongBits(star.weight[i]) >>> 32 << 32 | i);
    Arrays.sort(rising);
    double[] fromHere = new double[star.size + 1];
    for (int i = star.size - 1; i >= 0; i--) {
      fromHere[i] = fromHere[i + 1] + star.weight[(int) rising[i]];
    }
    for (int i = 0; i + 1 < star.size; i++) {
      int light = (int) rising[i];
      int heavy = (int) rising[draw(fromHere, i + 1)];
      graph.add(
          star.vertex[light], star.vertex[heavy], star.weight[light] / pivot * fromHere[i + 1]);
    }
  }

  /** A position from {@code from} on, in proportion to the drops of a falling array. */
  private int draw(double[] falling, int from) {
    double level = random.nextDouble() * falling[from];
    int low = from;
    int high = falling.length - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (falling[middle] > level) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
