package org.eulersparse.internal.krylov;

import java.util.Comparator;
import java.util.function.UnaryOperator;

/**
 * Orders the eigenvalues of A from 0 outwards, and tells which are one repeated eigenvalue.
 *
 * @param share values within this share of their size count as equal
 * @param meaning from an eigenvalue of a Schur form, that of A
 */
record Closeness(double share, UnaryOperator<ComplexNumber> meaning)
    implements Comparator<ComplexNumber> {
  /** By size, and then by real part. */
  @Override
  public int compare(ComplexNumber first, ComplexNumber second) {
    ComplexNumber a = meaning.apply(first);
    ComplexNumber b = meaning.apply(second);
    boolean tied =
        Math.abs(a.modulus() - b.modulus()) <= share * Math.min(a.modulus(), b.modulus());
    return tied && !same(first, second)
        ? Double.compare(a.real(), b.real())
        : tied ? 0 : Double.compare(a.modulus(), b.modulus());
  }

  boolean same(ComplexNumber first, ComplexNumber second) {
    ComplexNumber a = meaning.apply(first);
    ComplexNumber b = meaning.apply(second);
    return a.distance(b) <= share * Math.min(a.modulus(), b.modulus());
  }

  /** Whether a value is the same as its real part. */
  boolean isReal(ComplexNumber value) {
    return value.imaginary() == 0 || same(value, new ComplexNumber(value.real(), 0));
  }

  /** Where the copies end of the eigenvalue at a position of a sorted form. */
  int end(RealSchur schur, int from) {
    int to = schur.next(from);
    while (to < schur.order() && same(schur.value(from), schur.value(to))) {
      to = schur.next(to);
    }
    return to;
  }
}
