package org.eulersparse;

/** Which cycles weight may move around. */
public enum Cycles {
  /** Cycles that change direction at every vertex. They keep in- and out-weights. */
  ALTERNATING,
  /** All cycles. They keep only the difference of in- and out-weight. */
  ANY
}
