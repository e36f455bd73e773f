package org.eulersparse.internal.paper;

import java.util.Arrays;

/**
 * The state of ColourSparsify.
 *
 * @param whole the paper's G: for each arc, the sum of its pieces that lie on no partial cycle
 * @param partial the paper's S̄ with its colours
 */
record ColouredGraph(double[] whole, Colouring partial) {
  /** The weights of the paper's G′ = G + ColourWeights(S̄, x̄). */
  double[] weights() {
    return ColourWeights.addedTo(whole, partial);
  }

  /** The paper's m′. */
  long arcs() {
    return Arrays.stream(weights()).filter(weight -> weight > 0).count();
  }

  /** This state and more cycles: the full ones join G, and the others S̄. */
  ColouredGraph plus(Colouring colouring) {
    return new ColouredGraph(
        ColourWeights.addedTo(whole, colouring.full()), partial.plus(colouring.partial()));
  }
}
