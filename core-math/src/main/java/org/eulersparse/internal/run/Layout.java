package org.eulersparse.internal.run;

/** How the vertices were numbered and cut into groups. */
public enum Layout {
  /** Ranges of the user's ids, each with the arcs that leave it. */
  ID_ORDER,

  /** The same, in an order that label propagation found. */
  LABEL_PROPAGATION,

  /** Groups by a hash of the id, and arcs on a grid of them. */
  HASHED
}
