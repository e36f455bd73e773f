package org.eulersparse.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.netlib.util.intW;

/** A small square matrix, with the operations that the paper's lemmas are stated in. */
record Matrix(int n, double[] entries) {
  static Matrix zero(int n) {
    return new Matrix(n, new double[n * n]);
  }

  /** The directed Laplacian of one arc. */
  static Matrix arc(int n, int tail, int head, double weight) {
    Matrix laplacian = zero(n);
    laplacian.entries[tail * n + tail] += weight;
    laplacian.entries[head * n + tail] -= weight;
    return laplacian;
  }

  /** The Laplacian of one undirected edge. */
  static Matrix edge(int n, int u, int v, double weight) {
    return arc(n, u, v, weight).plus(arc(n, v, u, weight));
  }

  double get(int row, int column) {
    return entries[row * n + column];
  }

  Matrix plus(Matrix other) {
    return of(i -> entries[i] + other.entries[i]);
  }

  Matrix minus(Matrix other) {
    return plus(other.times(-1));
  }

  Matrix times(double factor) {
    return of(i -> factor * entries[i]);
  }

  Matrix times(Matrix other) {
    Matrix product = zero(n);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        for (int j = 0; j < n; j++) {
          product.entries[i * n + j] += get(i, k) * other.get(k, j);
        }
      }
    }
    return product;
  }

  Matrix transposed() {
    return of(i -> get(i % n, i / n));
  }

  /** The largest singular value. */
  double norm() {
    return Math.sqrt(eigenvalues(transposed().times(this).entries)[n - 1]);
  }

  double frobeniusSquared() {
    return Arrays.stream(entries).map(entry -> entry * entry).sum();
  }

  /** The Loewner order, for symmetric matrices. */
  boolean isAtMost(Matrix other) {
    return eigenvalues(other.minus(this).entries)[0] >= -1e-9 * other.norm();
  }

  /** The pseudoinverse of the square root of a positive semidefinite matrix. */
  Matrix inverseRoot() {
    double[] vectors = entries.clone();
    double[] values = eigenvalues(vectors);
    Matrix basis = new Matrix(n, vectors);
    Matrix scaled =
        of(i -> values[i / n] > 1e-10 * values[n - 1] ? vectors[i] / Math.sqrt(values[i / n]) : 0);
    return basis.transposed().times(scaled);
  }

  /** Rising eigenvalues; the argument is overwritten with one eigenvector a row. */
  private double[] eigenvalues(double[] symmetric) {
    double[] values = new double[n];
    intW info = new intW(0);
    JavaLAPACK.getInstance()
        .dsyev("V", "L", n, symmetric, n, values, new double[8 * n], 8 * n, info);
    assertThat(info.val).isZero();
    return values;
  }

  private Matrix of(IntToDoubleFunction entry) {
    return new Matrix(n, IntStream.range(0, n * n).mapToDouble(entry).toArray());
  }
}
