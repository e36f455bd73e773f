package org.eulersparse.internal.krylov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.linalg.Lapack;
import org.eulersparse.internal.linalg.Products;
import org.netlib.lapack.Dgesv;
import org.netlib.util.intW;

/**
 * A dense matrix on the driver, stored by columns. Only {@link #set} and {@link #put} change it.
 */
public record SmallMatrix(int rows, int columns, double[] entries) implements Serializable {
  public static SmallMatrix zero(int rows, int columns) {
    return new SmallMatrix(rows, columns, new double[rows * columns]);
  }

  public static SmallMatrix identity(int order) {
    SmallMatrix identity = zero(order, order);
    IntStream.range(0, order).forEach(i -> identity.set(i, i, 1));
    return identity;
  }

  double get(int row, int column) {
    return entries[column * rows + row];
  }

  void set(int row, int column, double value) {
    entries[column * rows + row] = value;
  }

  /** Overwrites the block that begins at a row and a column, and returns this matrix. */
  SmallMatrix put(int row, int column, SmallMatrix block) {
    for (int c = 0; c < block.columns; c++) {
      System.arraycopy(
          block.entries, c * block.rows, entries, (column + c) * rows + row, block.rows);
    }
    return this;
  }

  /** A copy of the block that begins at a row and a column. */
  public SmallMatrix block(int row, int column, int height, int width) {
    SmallMatrix block = zero(height, width);
    for (int c = 0; c < width; c++) {
      System.arraycopy(entries, (column + c) * rows + row, block.entries, c * height, height);
    }
    return block;
  }

  SmallMatrix column(int column) {
    return block(0, column, rows, 1);
  }

  /** A copy with zeros below and to the right. */
  SmallMatrix padded(int height, int width) {
    return zero(height, width).put(0, 0, this);
  }

  SmallMatrix beside(SmallMatrix other) {
    return padded(rows, columns + other.columns).put(0, columns, other);
  }

  SmallMatrix transposed() {
    SmallMatrix turned = zero(columns, rows);
    Arrays.setAll(turned.entries, i -> get(i / columns, i % columns));
    return turned;
  }

  SmallMatrix times(double factor) {
    return new SmallMatrix(rows, columns, Arrays.stream(entries).map(x -> x * factor).toArray());
  }

  SmallMatrix times(SmallMatrix other) {
    SmallMatrix product = zero(rows, other.columns);
    double[] sums = new double[rows];
    for (int c = 0; c < other.columns; c++) {
      Arrays.fill(sums, 0);
      for (int inner = 0; inner < columns; inner++) {
        double factor = other.get(inner, c);
        for (int row = 0, at = inner * rows; row < rows; row++) {
          sums[row] += factor * entries[at + row];
        }
      }
      System.arraycopy(sums, 0, product.entries, c * rows, rows);
    }
    return product;
  }

  /** {@code this + other * factor}. */
  SmallMatrix plus(SmallMatrix other, double factor) {
    SmallMatrix sum = zero(rows, columns);
    Arrays.setAll(sum.entries, i -> entries[i] + factor * other.entries[i]);
    return sum;
  }

  /** {@code this + shift * I}. */
  SmallMatrix shifted(double shift) {
    return plus(identity(rows), shift);
  }

  /** The Frobenius norm. */
  double norm() {
    return Math.sqrt(Products.dot(entries, entries));
  }

  /** The X with {@code this * X = right}; not finite if this is singular. */
  SmallMatrix solve(SmallMatrix right) {
    double[] x = right.entries.clone();
    intW status = new intW(0);
    synchronized (Lapack.LOCK) {
      Dgesv.dgesv(
          rows, right.columns, entries.clone(), 0, rows, new int[rows], 0, x, 0, rows, status);
    }
    if (status.val != 0) {
      Arrays.fill(x, Double.NaN);
    }
    return new SmallMatrix(rows, right.columns, x);
  }
}
