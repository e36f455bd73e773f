package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.List;

/**
 * What is known of a factor without using it.
 *
 * @param entries the numbers stored off the diagonal
 * @param exact whether nothing was sampled, so that a solve is right up to rounding
 * @param complete whether every vertex was eliminated, rather than just divided by its diagonal
 * @param cutOff whether sampling left some vertices with no way to a leak
 */
public record Quality(long entries, boolean exact, boolean complete, boolean cutOff)
    implements Serializable {
  /** That of no work at all. */
  static Quality of(boolean exact, boolean complete) {
    return new Quality(0, exact, complete, false);
  }

  /** That of all the pieces of one factor. */
  static Quality of(List<Quality> pieces) {
    return pieces.stream().reduce(of(true, true), Quality::and);
  }

  /** That of two pieces of one factor. */
  Quality and(Quality other) {
    return new Quality(
        entries + other.entries,
        exact && other.exact,
        complete && other.complete,
        cutOff || other.cutOff);
  }
}
