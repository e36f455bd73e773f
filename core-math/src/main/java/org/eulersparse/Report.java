package org.eulersparse;

import java.util.List;
import java.util.Optional;

/**
 * What a sparsification did. Arcs are distinct pairs, self-loops included, and an undirected edge
 * counts both ways. {@code toString()} gives a summary of a few lines.
 */
public interface Report {
  /** The number of vertices. */
  long vertices();

  /** The number of arcs in the input. */
  long arcsIn();

  /** The number of arcs in the sparsifier. */
  long arcsOut();

  /** The measured spectral error, within 2% of the true one if {@link #converged}. */
  double error();

  /** Whether the measurement of the error converged. If not, the error is a lower bound. */
  boolean converged();

  /** The balance that was used; never {@link Balance#AUTO}. */
  Balance balance();

  /** The method that was used. */
  Method method();

  /** The seed that was used. */
  long seed();

  /** The duration of the run. */
  double seconds();

  /** A sentence for each thing that deserves a look. */
  List<String> warnings();

  /** How far the usual answers moved, if {@link SparsifierOptions#compare} asked for that. */
  Optional<Comparison> comparison();

  /** What changed in the input and in the sparsifier, if the run was an update. */
  Optional<Changes> changes();

  /** Every figure of the run, in the versioned format of {@code --report}. */
  String toJson();

  /** The self-contained page of {@code --html}. */
  String toHtml();

  /** The same page inside a sandboxed frame, for display in a notebook. */
  String toInlineHtml();
}
