package org.eulersparse.internal.graph;

/**
 * Some consecutive arcs of a tile, which end where a source's arcs do. The arrays may be longer
 * than {@code size}, and may be reused for the next block.
 */
public record RowBlock(int size, int[] sources, int[] targets, double[] weights) {}
