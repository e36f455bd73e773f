package org.eulersparse.internal.factor;

/**
 * A sparse stand-in for the arcs that eliminating a vertex leaves among its neighbours. Exactly,
 * these are {@code in[i] * out[j] / pivot} from each source i to each target j.
 */
interface SampledFill {
  /** The most arcs that {@link #sample} adds, given the numbers of sources and targets. */
  long mostArcs(int sources, int targets);

  /** Adds random arcs whose expectation is the exact fill. It may reorder the lists. */
  void sample(Entries in, Entries out, double pivot, ShrinkingGraph graph);
}
