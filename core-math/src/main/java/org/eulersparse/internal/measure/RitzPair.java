package org.eulersparse.internal.measure;

import java.io.Serializable;
import java.util.Arrays;
import org.eulersparse.internal.linalg.Lapack;

/**
 * The best u and v within three directions each: the current vector, its last step, and a fresh
 * one.
 *
 * @param freshNorm the larger energy norm of the two fresh directions
 */
record RitzPair(double value, double[] left, double[] right, double freshNorm)
    implements Serializable {
  /** A direction with less than this share of its energy outside the earlier ones is dropped. */
  private static final double INDEPENDENT = 1e-9;

  /** The same for directions in half precision. */
  private static final double ROUGHLY_INDEPENDENT = 1e-4;

  private static final double[] FRESH = {0, 0, 1};

  /**
   * @param grams three matrices, row by row: the energies on the left, on the right, and the error
   */
  static RitzPair of(double[] grams) {
    return of(grams, false);
  }

  /** The same for directions and products that are in half precision if {@code rough}. */
  static RitzPair of(double[] grams, boolean rough) {
    double least = rough ? ROUGHLY_INDEPENDENT : INDEPENDENT;
    double[] left = orthonormal(Arrays.copyOfRange(grams, 0, 9), least);
    double[] right = orthonormal(Arrays.copyOfRange(grams, 9, 18), least);
    double[] core =
        Lapack.transposedTimes(
            left, 3, Lapack.transposedTimes(Arrays.copyOfRange(grams, 18, 27), 3, right));
    double size = Arrays.stream(core).map(Math::abs).sum();
    Lapack.SingularTriple best =
        size > 0 && Double.isFinite(size)
            ? Lapack.largestSingular(core, 3)
            : new Lapack.SingularTriple(size, FRESH, FRESH);
    double freshNorm = Math.sqrt(Math.max(grams[8], grams[17]));
    return new RitzPair(
        best.value(),
        Lapack.times(left, 3, best.left()),
        Lapack.times(right, 3, best.right()),
        freshNorm);
  }

  /** Columns that are orthonormal under a Gram matrix, or zero. */
  private static double[] orthonormal(double[] gram, double leastShare) {
    double[] basis = new double[9];
    for (int i = 0; i < 3; i++) {
      double[] column = Arrays.copyOfRange(gram, 3 * i, 3 * i + 3);
      double[] along = Lapack.times(basis, 3, Lapack.transposedTimes(basis, 3, column));
      double[] rest = {-along[0], -along[1], -along[2]};
      rest[i] += 1;
      double[] image = Lapack.times(gram, 3, rest);
      double energy = rest[0] * image[0] + rest[1] * image[1] + rest[2] * image[2];
      for (int c = 0; c < 3 && energy > leastShare * Math.abs(column[i]); c++) {
        basis[3 * i + c] = rest[c] / Math.sqrt(energy);
      }
    }
    return basis;
  }
}
