package org.eulersparse.internal.linalg;

import java.util.Arrays;
import org.netlib.blas.Dgemm;
import org.netlib.lapack.Dgesvd;
import org.netlib.lapack.Dsyev;
import org.netlib.util.intW;

/**
 * Small dense problems, on square or tall matrices stored by columns.
 *
 * <p>This is netlib's translation to plain Java, which gives the same bits on every machine. It is
 * called directly, since netlib's instances look for a native library and say so. It keeps static
 * state, so one thread enters at a time.
 */
public final class Lapack {
  /** To be held during any call of LAPACK. */
  public static final Object LOCK = new Object();

  private Lapack() {}

  /** Rising eigenvalues, with an orthonormal column for each. */
  public record Spectrum(double[] values, double[] vectors) {}

  /** The largest singular value, with its vectors. */
  public record SingularTriple(double value, double[] left, double[] right) {}

  /** The spectrum of a finite symmetric matrix, of which the upper triangle is read. */
  public static Spectrum symmetric(double[] matrix, int order) {
    double[] vectors = matrix.clone();
    double[] values = new double[order];
    double[] work = new double[64 * order + 1];
    synchronized (LOCK) {
      Dsyev.dsyev(
          "V",
          "U",
          order,
          vectors,
          0,
          Math.max(1, order),
          values,
          0,
          work,
          0,
          work.length,
          new intW(0));
    }
    return new Spectrum(values, vectors);
  }

  /** Of a finite square matrix. */
  public static SingularTriple largestSingular(double[] matrix, int order) {
    double[] values = new double[order];
    double[] us = new double[order * order];
    double[] vs = new double[order * order];
    double[] work = new double[Math.max(64, 5 * order)];
    synchronized (LOCK) {
      Dgesvd.dgesvd(
          "A",
          "A",
          order,
          order,
          matrix.clone(),
          0,
          order,
          values,
          0,
          us,
          0,
          order,
          vs,
          0,
          order,
          work,
          0,
          work.length,
          new intW(0));
    }
    double[] right = new double[order];
    Arrays.setAll(right, i -> vs[i * order]);
    return new SingularTriple(values[0], Arrays.copyOf(us, order), right);
  }

  /** The product {@code a b}, where a has so many rows. */
  public static double[] times(double[] a, int rows, double[] b) {
    int inner = a.length / rows;
    double[] product = new double[rows * (b.length / inner)];
    Dgemm.dgemm(
        "N", "N", rows, b.length / inner, inner, 1, a, 0, rows, b, 0, inner, 0, product, 0, rows);
    return product;
  }

  /** The product {@code a'b}, where both have so many rows. */
  public static double[] transposedTimes(double[] a, int rows, double[] b) {
    int order = a.length / rows;
    double[] product = new double[order * (b.length / rows)];
    Dgemm.dgemm(
        "T", "N", order, b.length / rows, rows, 1, a, 0, rows, b, 0, rows, 0, product, 0, order);
    return product;
  }
}
