package org.eulersparse.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The small least-squares problem of GMRES, kept triangular by plane rotations. */
final class Hessenberg {
  private final List<double[]> columns = new ArrayList<>();
  private final List<double[]> rotations = new ArrayList<>();
  private double[] right;

  Hessenberg(double norm) {
    right = new double[] {norm};
  }

  /** Adds a column and the entry below it, and returns the norm of the residual. */
  double add(double[] entries, double below) {
    int last = columns.size();
    double[] column = Arrays.copyOf(entries, last + 2);
    column[last + 1] = below;
    for (int i = 0; i < last; i++) {
      rotate(column, i);
    }
    double length = StrictMath.hypot(column[last], below);
    rotations.add(
        length == 0 ? new double[] {1, 0} : new double[] {column[last] / length, below / length});
    right = Arrays.copyOf(right, last + 2);
    rotate(column, last);
    rotate(right, last);
    columns.add(column);
    return Math.abs(right[last + 1]);
  }

  /** The factor of each column. */
  double[] solve() {
    double[] factors = Arrays.copyOf(right, columns.size());
    for (int j = factors.length - 1; j >= 0; j--) {
      double[] column = columns.get(j);
      factors[j] = column[j] == 0 ? 0 : factors[j] / column[j];
      for (int i = 0; i < j; i++) {
        factors[i] -= column[i] * factors[j];
      }
    }
    return factors;
  }

  private void rotate(double[] vector, int at) {
    double cos = rotations.get(at)[0];
    double sin = rotations.get(at)[1];
    double upper = cos * vector[at] + sin * vector[at + 1];
    vector[at + 1] = cos * vector[at + 1] - sin * vector[at];
    vector[at] = upper;
  }
}
