package org.eulersparse.internal.paper;

import java.util.List;

/** Algorithm 6: colours cycles of G, and moves those that stay partial to S̄. */
final class ColourSparsifyGraph {
  private ColourSparsifyGraph() {}

  /**
   * One round.
   *
   * @param cycles edge-disjoint cycles of G's light pieces, from a {@link CycleFinder}
   */
  static ColouredGraph run(ColouredGraph state, List<Cycle> cycles, PartialColour partialColour) {
    double[] whole = state.whole().clone();
    cycles.forEach(cycle -> cycle.addTo(whole, -1, -1));
    ColouredGraph rest = new ColouredGraph(whole, state.partial());

    Colouring y =
        ColourTarget.run(
            Colouring.blank(cycles), Cycle.mass(cycles) / 8, rest.weights(), partialColour);
    // The flip undoes what y did against earlier rounds' error, so it must gain much.
    boolean flip = 2 * dropped(y.full()) < dropped(y.full().negated());
    return rest.plus(flip ? y.negated() : y);
  }

  /** The number of pieces that a full colouring drops. */
  private static long dropped(Colouring full) {
    long pieces = 0;
    for (int i = 0; i < full.size(); i++) {
      Cycle cycle = full.cycles().get(i);
      pieces += (full.colours()[i] > 0 ? cycle.counterClockwise() : cycle.clockwise()).length;
    }
    return pieces;
  }
}
