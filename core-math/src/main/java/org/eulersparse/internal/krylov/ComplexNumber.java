package org.eulersparse.internal.krylov;

/** An eigenvalue. */
public record ComplexNumber(double real, double imaginary) {
  public double modulus() {
    return StrictMath.hypot(real, imaginary);
  }

  double distance(ComplexNumber other) {
    return StrictMath.hypot(real - other.real, imaginary - other.imaginary);
  }

  /**
   * The eigenvalue of A for which {@code (A + shift)^-1} has this one or its conjugate: the one
   * with the same sign of the imaginary part. It is infinite for 0.
   */
  ComplexNumber unshifted(double shift) {
    double size = modulus();
    return size == 0
        ? new ComplexNumber(Double.POSITIVE_INFINITY, 0)
        : new ComplexNumber(real / size / size - shift, imaginary / size / size);
  }
}
