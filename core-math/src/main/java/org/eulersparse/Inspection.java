package org.eulersparse;

import java.util.List;

/** What a graph is like, before any thinning. {@code toString()} gives a readable summary. */
public interface Inspection {
  /** The number of vertices. */
  long vertices();

  /** The number of distinct arcs, self-loops included. */
  long arcs();

  /** The number of weakly connected components. */
  long components();

  /** The largest {@code |out - in| / max(out, in)} of a vertex's weights; 0 if Eulerian. */
  double imbalance();

  /** The balance that a run with the same options would use; never {@link Balance#AUTO}. */
  Balance balance();

  /** About the fewest arcs that exact degrees allow. */
  long smallestArcs();

  /** The error that {@link Effort#FAST} is predicted to give at a few sizes. */
  List<SizeAndError> expected();

  /** A sentence for each thing that deserves a look. */
  List<String> warnings();

  /** Every figure, in the versioned format of {@code inspect --report}. */
  String toJson();
}
