package org.eulersparse.internal.run;

/** Where thinning stops. The text of each record is part of stored resume keys. */
public sealed interface Goal {
  /** About the fewest arcs whose error is at most {@code error}. */
  record Epsilon(double error) implements Goal {}

  /** At most this fraction of the arcs. */
  record Keep(double fraction) implements Goal {}

  /** At most this many arcs. */
  record MaxArcs(long arcs) implements Goal {}
}
