package org.eulersparse;

/**
 * How far the values of one answer on a sparsifier are from those on its original. Each figure is a
 * relative error, so 0.01 is one per cent.
 *
 * @param p95 the error that 95% of the values stay within
 * @param bias the mean of the signed errors; NaN where they have no sign
 */
public record Deviation(double median, double p95, double worst, double bias) {}
