package org.eulersparse;

/** How much time the guided method spends on lowering the error. */
public enum Effort {
  /** No steering. */
  FAST,
  /** Steering, at a few times the cost of {@link #FAST}. */
  NORMAL,
  /** Up to ten times the cost of {@link #NORMAL}. */
  HIGH
}
