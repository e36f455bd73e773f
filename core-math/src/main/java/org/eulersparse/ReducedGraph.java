package org.eulersparse;

/**
 * A graph that was reduced to chosen vertices, and the report of its run.
 *
 * @param edges arcs among those vertices, self-loops included
 */
public record ReducedGraph(EdgeList edges, ReductionReport report) {}
