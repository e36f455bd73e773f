package org.eulersparse;

import java.util.Map;

/**
 * How far the usual answers on a sparsifier are from those on its original. {@code toString()}
 * gives a readable summary.
 */
public interface Comparison {
  /**
   * The answers that were found, among {@code inWeights}, {@code pageRank}, {@code stationary},
   * {@code hitting}, {@code personalRank}, {@code cuts} and {@code slowModes}.
   */
  Map<String, Deviation> answers();

  /** For each answer that was asked for and cannot be had, a sentence on why. */
  Map<String, String> reasons();

  /** The number of strong components of the original. */
  long strongComponentsIn();

  /** The number of strong components of the sparsifier. */
  long strongComponentsOut();

  /** Every figure, in the versioned format of {@code compare --report}. */
  String toJson();

  /** The self-contained page of {@code compare --html}. */
  String toHtml();
}
