package org.eulersparse.internal.paper;

/** Algorithm 8: calls {@link PartialColour} until few edges lie on partial cycles. */
final class ColourTarget {
  private ColourTarget() {}

  /**
   * Colours cycles, from the given start, until the partial ones hold at most {@code mass} edges.
   *
   * @param rest the weights of all that is not on these cycles
   * @return the same cycles in the same order, with their new colours
   */
  static Colouring run(Colouring start, long mass, double[] rest, PartialColour partialColour) {
    Colouring all = new Colouring(start.cycles(), start.colours().clone());
    while (all.partial().mass() > mass) {
      double[] moved =
          partialColour.run(all.partial(), ColourWeights.addedTo(rest, all.full())).colours();
      int next = 0;
      for (int i = 0; i < all.size(); i++) {
        if (!all.isFull(i)) {
          all.colours()[i] = moved[next++];
        }
      }
    }
    return all;
  }
}
