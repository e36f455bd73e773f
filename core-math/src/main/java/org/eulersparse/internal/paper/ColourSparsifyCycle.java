package org.eulersparse.internal.paper;

import java.util.ArrayList;
import java.util.List;

/** Algorithm 7: colours the partial cycles S̄ further, and returns those that become full to G. */
final class ColourSparsifyCycle {
  private ColourSparsifyCycle() {}

  /** One round. Each cycle is scaled to the room 1 - |x| that its colour has on both sides. */
  static ColouredGraph run(ColouredGraph state, PartialColour partialColour) {
    Colouring x = state.partial();
    double[] rest = state.weights();
    List<Cycle> scaled = new ArrayList<>();
    for (int i = 0; i < x.size(); i++) {
      scaled.add(x.cycles().get(i).scaled(1 - Math.abs(x.colours()[i])));
      scaled.get(i).addTo(rest, -1, -1);
    }

    Colouring y = ColourTarget.run(Colouring.blank(scaled), x.mass() / 4, rest, partialColour);
    Colouring z = moved(x, y);
    Colouring flipped = moved(x, y.negated());
    // As in ColourSparsifyGraph, the flip must gain much.
    boolean flip = 2 * z.full().mass() < flipped.full().mass();
    return new ColouredGraph(state.whole(), Colouring.EMPTY).plus(flip ? flipped : z);
  }

  /** The colours x + (1 - |x|) y, which are exactly full where y is full and has the sign of x. */
  private static Colouring moved(Colouring x, Colouring y) {
    double[] z = new double[x.size()];
    for (int i = 0; i < z.length; i++) {
      double from = x.colours()[i];
      double by = y.colours()[i];
      z[i] = y.isFull(i) && from * by >= 0 ? by : from + (1 - Math.abs(from)) * by;
    }
    return new Colouring(x.cycles(), z);
  }
}
