package org.eulersparse.internal.graph;

import java.lang.reflect.Array;
import java.util.List;
import java.util.function.IntFunction;

/** Gathering and joining arrays of primitives. */
public final class Primitives {
  private Primitives() {}

  /** The values at the given positions, in that order. */
  public static int[] select(int[] values, int[] positions) {
    int[] chosen = new int[positions.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[positions[i]];
    }
    return chosen;
  }

  /** The values at the given positions, in that order. */
  public static double[] select(double[] values, int[] positions) {
    double[] chosen = new double[positions.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[positions[i]];
    }
    return chosen;
  }

  /** The arrays one after another. A single one is returned as it is. */
  public static double[] concat(List<double[]> arrays) {
    return concat(arrays, double[]::new);
  }

  /** The arrays one after another. A single one is returned as it is. */
  public static int[] concatInts(List<int[]> arrays) {
    return concat(arrays, int[]::new);
  }

  private static <A> A concat(List<A> arrays, IntFunction<A> allocate) {
    if (arrays.size() == 1) {
      return arrays.get(0);
    }
    A all = allocate.apply(arrays.stream().mapToInt(Array::getLength).reduce(0, Math::addExact));
    int at = 0;
    for (A array : arrays) {
      System.arraycopy(array, 0, all, at, Array.getLength(array));
      at += Array.getLength(array);
    }
    return all;
  }

  /** Some rows of a row-major matrix, in the given order. */
  public static double[] selectRows(double[] matrix, int width, int[] rows) {
    double[] chosen = new double[Math.multiplyExact(rows.length, width)];
    for (int i = 0, at = 0; i < rows.length; i++) {
      for (int from = rows[i] * width, end = at + width; at < end; ) {
        chosen[at++] = matrix[from++];
      }
    }
    return chosen;
  }

  /** Writes rows to their places in a row-major matrix. */
  public static void putRows(double[] values, int width, int[] rows, double[] matrix) {
    for (int i = 0, at = 0; i < rows.length; i++) {
      for (int to = rows[i] * width, end = at + width; at < end; ) {
        matrix[to++] = values[at++];
      }
    }
  }

  /**
   * A finite value rounded to 21 significant bits, so that it travels in four bytes. Unlike a float
   * it keeps the whole range of a double.
   */
  public static double halfPrecision(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 31)) >> 32 << 32);
  }

  /** Rounds an array in place, and returns it. */
  public static double[] toHalfPrecision(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = halfPrecision(values[i]);
    }
    return values;
  }
}
