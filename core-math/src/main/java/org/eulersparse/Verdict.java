package org.eulersparse;

import java.util.List;

/** How a sparsifier compares with its original. {@code toString()} gives a readable summary. */
public interface Verdict {
  /** Whether the sparsifier keeps every promise. */
  boolean accepted();

  /** A sentence for each broken promise. */
  List<String> broken();

  /** The number of arcs in the original. */
  long arcsIn();

  /** The number of arcs in the sparsifier. */
  long arcsOut();

  /** The measured spectral error, within 2% of the true one if {@link #converged}. */
  double error();

  /** Whether the measurement of the error converged. If not, the error is a lower bound. */
  boolean converged();

  /** The balance under which the two were compared; never {@link Balance#AUTO}. */
  Balance balance();

  /** Every figure, in the versioned format of {@code verify --report}. */
  String toJson();
}
