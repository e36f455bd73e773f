package org.eulersparse.internal.factor;

import java.io.Serializable;

/**
 * What is known of a factor without using it.
 *
 * @param entries the numbers stored off the diagonal
 * @param exact whether nothing was sampled, so that a solve is right up to rounding
 * @param complete whether every vertex was eliminated, rather than just divided by its diagonal
 * @param heaviestCut the largest diagonal of a vertex that sampling cut off from every leak, or
 *     zero
 * @param leastPivot of the vertices that were not cut off
 */
public record Quality(
    long entries, boolean exact, boolean complete, double heaviestCut, double leastPivot)
    implements Serializable {
  /** That of no work at all. */
  static Quality of(boolean exact, boolean complete) {
    return new Quality(0, exact, complete, 0, Double.POSITIVE_INFINITY);
  }

  /** That of two pieces of one factor. */
  Quality and(Quality other) {
    return new Quality(
        entries + other.entries,
        exact && other.exact,
        complete && other.complete,
        Math.max(heaviestCut, other.heaviestCut),
        Math.min(leastPivot, other.leastPivot));
  }
}
