package org.eulersparse;

/** How arcs are chosen and reweighted. */
public enum Method {
  /** Unbiased pivots around cycles, steered by the gradient of the error. */
  GUIDED,
  /** The paper's CycleSparsify: one fair coin per short cycle. */
  TOGGLE,
  /** The paper's ColourSparsify: partial colourings of short cycles. For small graphs. */
  COLOUR
}
