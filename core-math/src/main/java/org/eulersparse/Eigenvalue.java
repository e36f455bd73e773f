package org.eulersparse;

/**
 * An eigenvalue of a walk's transition matrix or, with rates, of its generator.
 *
 * @param timescale the time in which its mode shrinks by a factor of e; infinite if it never does.
 *     It keeps its digits where {@code real} is too near 1 to show them.
 * @param residual the 2-norm of {@code P x - value x} over that of the mode x; with rates, in the
 *     unit of the fastest rate at which a vertex is left
 */
public record Eigenvalue(double real, double imaginary, double timescale, double residual) {}
