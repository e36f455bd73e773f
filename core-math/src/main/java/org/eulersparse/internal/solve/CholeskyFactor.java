package org.eulersparse.internal.solve;

import java.io.Serializable;
import org.eulersparse.internal.linalg.Kernels;

/**
 * A factorisation {@code C D C'} with a unit triangular C.
 *
 * @param order the vertex of each step
 * @param pivots the diagonal, by step
 * @param starts where each step's entries begin in {@code others} and {@code shares}, then their
 *     number
 */
record CholeskyFactor(int[] order, double[] pivots, int[] starts, int[] others, double[] shares)
    implements Serializable {
  /** The solution for each column of a row-major matrix. */
  double[] solve(double[] right, int width) {
    double[] x = right.clone();
    for (int step = 0; step < order.length; step++) {
      Kernels.BEST.spread(x, width, order[step], others, shares, starts[step], starts[step + 1]);
    }
    for (int step = order.length - 1; step >= 0; step--) {
      double inverse = pivots[step] > 0 ? 1 / pivots[step] : 0;
      for (int i = order[step] * width; i < (order[step] + 1) * width; i++) {
        x[i] *= inverse;
      }
      Kernels.BEST.gather(x, width, order[step], others, shares, starts[step], starts[step + 1]);
    }
    return x;
  }
}
