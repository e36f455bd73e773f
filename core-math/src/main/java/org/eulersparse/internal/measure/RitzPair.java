package org.eulersparse.internal.measure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

  private static final int SQUARINGS = 40;

  static RitzPair of(double[] grams) {
    double[][] leftBasis = orthonormal(matrix(grams, 0));
    double[][] rightBasis = orthonormal(matrix(grams, 9));
    double[][] core = times(times(leftBasis, matrix(grams, 18)), transposed(rightBasis));
    double[] right = topEigenvector(times(transposed(core), core));
    double[] left = times(core, right);
    double value = Math.sqrt(dot(left, left));
    return new RitzPair(
        value,
        times(transposed(leftBasis), unit(left)),
        times(transposed(rightBasis), right),
        Math.sqrt(Math.max(grams[8], grams[17])));
  }

  /** Rows that are orthonormal under a Gram matrix, or zero. */
  private static double[][] orthonormal(double[][] gram) {
    double[][] basis = new double[3][3];
    for (int i = 0; i < 3; i++) {
      double[] vector = new double[3];
      vector[i] = 1;
      for (double[] earlier : basis) {
        double overlap = dot(earlier, times(gram, vector));
        Arrays.setAll(vector, c -> vector[c] - overlap * earlier[c]);
      }
      double energy = dot(vector, times(gram, vector));
      if (energy > INDEPENDENT * Math.abs(gram[i][i])) {
        Arrays.setAll(basis[i], c -> vector[c] / Math.sqrt(energy));
      }
    }
    return basis;
  }

  private static double[] topEigenvector(double[][] definite) {
    double[][] power = definite;
    for (int i = 0; i < SQUARINGS; i++) {
      double trace = Math.max(power[0][0] + power[1][1] + power[2][2], Double.MIN_NORMAL);
      double[][] scaled =
          Arrays.stream(power)
              .map(row -> Arrays.stream(row).map(entry -> entry / trace).toArray())
              .toArray(double[][]::new);
      power = times(scaled, scaled);
    }
    return unit(Collections.max(List.of(power), Comparator.comparingDouble(row -> dot(row, row))));
  }

  private static double[] unit(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    return length == 0
        ? new double[] {0, 0, 1}
        : Arrays.stream(vector).map(entry -> entry / length).toArray();
  }

  private static double[][] matrix(double[] entries, int from) {
    return IntStream.range(0, 3)
        .mapToObj(i -> Arrays.copyOfRange(entries, from + 3 * i, from + 3 * i + 3))
        .toArray(double[][]::new);
  }

  private static double[][] transposed(double[][] a) {
    return IntStream.range(0, 3)
        .mapToObj(j -> new double[] {a[0][j], a[1][j], a[2][j]})
        .toArray(double[][]::new);
  }

  private static double[][] times(double[][] a, double[][] b) {
    double[][] columns = transposed(b);
    return Arrays.stream(a).map(row -> times(columns, row)).toArray(double[][]::new);
  }

  private static double[] times(double[][] a, double[] x) {
    return new double[] {dot(a[0], x), dot(a[1], x), dot(a[2], x)};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
