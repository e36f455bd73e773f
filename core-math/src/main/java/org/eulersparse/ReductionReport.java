package org.eulersparse;

import java.util.List;

/** What a reduction to chosen vertices did. {@code toString()} gives a summary. */
public interface ReductionReport {
  /** The number of vertices that were kept. */
  int verticesOut();

  /** The number of arcs of the result, with an edge counted as two. */
  long arcsOut();

  /** The measured spectral error against the exact reduction; 0 if the result is that. */
  double error();

  /** The number of kept vertices from which the walk may never come back to one. */
  int leakingVertices();

  /** What the user should know about the input and the result. */
  List<String> warnings();

  /** The time of the whole job. */
  double seconds();

  /** Every figure, in the versioned format of {@code --report}. */
  String toJson();
}
