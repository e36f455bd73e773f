package org.eulersparse.internal.walk;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Linear systems in exact rational arithmetic, by fraction-free Gauss-Jordan elimination. */
final class Fractions {
  private Fractions() {}

  /** The one solution of some equations, each its coefficients and then its right-hand side. */
  static double[] solve(BigDecimal[][] equations) {
    int size = equations[0].length - 1;
    BigInteger[][] rows =
        Arrays.stream(equations).map(Fractions::whole).toArray(BigInteger[][]::new);
    BigInteger previous = BigInteger.ONE;
    for (int k = 0; k < size; k++) {
      int column = k;
      int found =
          IntStream.range(k, rows.length)
              .filter(row -> rows[row][column].signum() != 0)
              .findFirst()
              .orElseThrow();
      BigInteger[] pivot = rows[found];
      rows[found] = rows[k];
      rows[k] = pivot;
      for (BigInteger[] row : rows) {
        for (int j = size; j > k && row != pivot; j--) {
          row[j] = row[j].multiply(pivot[k]).subtract(row[k].multiply(pivot[j])).divide(previous);
        }
      }
      previous = pivot[k];
    }
    if (Arrays.stream(rows, size, rows.length).anyMatch(row -> row[size].signum() != 0)) {
      throw new AssertionError("The equations contradict each other.");
    }
    BigDecimal determinant = new BigDecimal(previous);
    return Arrays.stream(rows, 0, size)
        .map(row -> new BigDecimal(row[size]).divide(determinant, MathContext.DECIMAL128))
        .mapToDouble(BigDecimal::doubleValue)
        .toArray();
  }

  private static BigInteger[] whole(BigDecimal[] row) {
    int places = Arrays.stream(row).mapToInt(BigDecimal::scale).max().orElseThrow();
    BigInteger[] scaled =
        Arrays.stream(row).map(x -> x.setScale(places).unscaledValue()).toArray(BigInteger[]::new);
    BigInteger common = Arrays.stream(scaled).reduce(BigInteger.ZERO, BigInteger::gcd);
    return Arrays.stream(scaled)
        .map(x -> x.divide(common.max(BigInteger.ONE)))
        .toArray(BigInteger[]::new);
  }
}
