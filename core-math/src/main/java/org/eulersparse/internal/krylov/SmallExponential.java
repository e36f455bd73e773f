package org.eulersparse.internal.krylov;

import java.util.List;

/**
 * {@code exp(-time A)} for a small A that is given by {@code H = (A + shift)^-1}. H is never
 * inverted: where A is stiff, that would cost its slow part its digits. The method is scaling and
 * squaring with a subdiagonal Padé approximant, which damps whatever is too fast for its step.
 */
final class SmallExponential {
  /** A mode that has decayed by e to this power no longer counts. */
  static final double DEAD = 40;

  private static final int DEGREE = 6;

  /** The approximant is right to rounding for an exponent up to this. */
  private static final double REACH = 0.25;

  private SmallExponential() {}

  /**
   * The first column of the exponential.
   *
   * @param values the eigenvalues of A
   */
  static SmallMatrix firstColumn(
      SmallMatrix h, double shift, double time, List<ComplexNumber> values) {
    double fastest =
        values.stream()
            .filter(value -> Math.abs(value.real()) * time < DEAD)
            .mapToDouble(value -> value.modulus() * time)
            .reduce(DEAD, Math::max);
    int squarings = Math.getExponent(fastest / REACH) + 1;
    // With z = step * A / DEGREE, the approximant is a ratio of forms in z / (1 + z) and 1 / (1 +
    // z).
    SmallMatrix zh = h.times(-shift).shifted(1).times(Math.scalb(time, -squarings) / DEGREE);
    SmallMatrix change = approximantLessOne(h.plus(zh, 1).solve(zh));
    for (int i = 0; i < squarings; i++) {
      change = change.times(change).plus(change, 2);
    }
    return change.shifted(1).column(0);
  }

  private static SmallMatrix approximantLessOne(SmallMatrix w) {
    SmallMatrix rest = w.times(-1).shifted(1);
    SmallMatrix power = SmallMatrix.identity(w.rows());
    SmallMatrix denominator = power;
    SmallMatrix difference = SmallMatrix.zero(w.rows(), w.rows());
    double above = 1;
    double below = 1;
    for (int j = 1; j <= DEGREE; j++) {
      above *= -(double) DEGREE * (DEGREE - j) / (j * (2 * DEGREE - j));
      below *= (double) DEGREE * (DEGREE + 1 - j) / (j * (2 * DEGREE - j));
      power = power.times(w);
      denominator = denominator.times(rest).plus(power, below);
      difference = difference.times(rest).plus(power, above - below);
    }
    return denominator.solve(difference);
  }
}
