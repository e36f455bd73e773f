package org.eulersparse.internal.paper;

/** Algorithm 5: the weights that coloured cycles stand for. */
final class ColourWeights {
  private ColourWeights() {}

  /** A graph plus each cycle's clockwise pieces times 1 + x and its other pieces times 1 - x. */
  static double[] addedTo(double[] weights, Colouring colouring) {
    double[] sum = weights.clone();
    for (int i = 0; i < colouring.size(); i++) {
      double x = colouring.colours()[i];
      colouring.cycles().get(i).addTo(sum, 1 + x, 1 - x);
    }
    return sum;
  }
}
