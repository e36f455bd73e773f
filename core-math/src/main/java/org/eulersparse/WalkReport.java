package org.eulersparse;

import java.util.List;

/** What the questions about a random walk have cost. {@code toString()} gives a summary. */
public interface WalkReport {
  /** The number of products with the input graph. */
  long passes();

  /** The number of factorisations. */
  int factors();

  /** The number of entries off the diagonal of the largest factor. */
  long factorArcs();

  /** The largest relative error that was estimated for an answer. */
  double residual();

  /** The eigenvalues of the modes that were last asked for, in their order; none before that. */
  List<Eigenvalue> eigenvalues();

  /** The relative error that was allowed. */
  double tolerance();

  /** The time spent on reading the graph and on the questions. */
  double seconds();

  /** Every figure, in the versioned format of {@code --report}. */
  String toJson();
}
