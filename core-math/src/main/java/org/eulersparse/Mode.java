package org.eulersparse;

import java.util.Map;

/**
 * An eigenvector of a random walk.
 *
 * @param real the real part of each entry, by id
 * @param imaginary the imaginary part, which is 0 for a real eigenvalue
 */
public record Mode(Eigenvalue eigenvalue, Map<Long, Double> real, Map<Long, Double> imaginary) {}
