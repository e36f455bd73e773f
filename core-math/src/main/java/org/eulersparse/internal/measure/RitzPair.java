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

  /** The three 3-by-3 matrices U'LU, V'LV and U'(Delta V), from rows of 12 and of 6 columns. */
  static double[] grams(double[] state, double[] fresh) {
    double[] sums = new double[27];
    double[] row = new double[18];
    for (int vertex = 0; 6 * vertex < fresh.length; vertex++) {
      System.arraycopy(state, 12 * vertex, row, 0, 12);
      System.arraycopy(fresh, 6 * vertex, row, 12, 6);
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          sums[3 * i + j] += row[6 * i] * row[6 * j + 2];
          sums[9 + 3 * i + j] += row[6 * i + 1] * row[6 * j + 3];
          sums[18 + 3 * i + j] += row[6 * i] * row[6 * j + 4];
        }
      }
    }
    return sums;
  }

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

  /** Writes the rows of the new vectors and of the steps to them. */
  void combine(double[] state, double[] fresh, double[] out) {
    for (int c = 0; c < 6; c++) {
      // The columns u, Lu and Delta'u follow the left vector.
      double[] mix = c == 0 || c == 2 || c == 5 ? left : right;
      for (int from = c, at = c; from < fresh.length; from += 6, at += 12) {
        double step = mix[1] * state[at + 6] + mix[2] * fresh[from];
        out[at] = mix[0] * state[at] + step;
        out[at + 6] = step;
      }
    }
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
