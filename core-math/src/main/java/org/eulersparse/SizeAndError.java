package org.eulersparse;

/** The spectral error of a sparsifier with this many arcs. */
public record SizeAndError(long arcs, double error) {}
