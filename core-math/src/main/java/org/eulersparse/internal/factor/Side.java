package org.eulersparse.internal.factor;

/** The side of a matrix M on which the unknown stands. */
public enum Side {
  /** {@code x'M = b'}: mass that flows along the arcs, such as expected visits. */
  LEFT,
  /** {@code M x = b}: a mean over the steps out of each vertex, such as a hitting time. */
  RIGHT
}
