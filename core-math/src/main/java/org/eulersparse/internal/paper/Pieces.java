package org.eulersparse.internal.paper;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Weights taken apart into their binary digits.
 *
 * @param arc the arc that each piece is of, rising
 * @param weight a power of two
 */
record Pieces(int[] arc, double[] weight) {
  /** The digits of a weight for each of some arcs. */
  static Pieces of(int arcs, IntToDoubleFunction weightOf) {
    IntStream.Builder owners = IntStream.builder();
    DoubleStream.Builder digits = DoubleStream.builder();
    for (int arc = 0; arc < arcs; arc++) {
      for (double rest = weightOf.applyAsDouble(arc); rest > 0; rest -= Binary.floor(rest)) {
        owners.add(arc);
        digits.add(Binary.floor(rest));
      }
    }
    return new Pieces(owners.build().toArray(), digits.build().toArray());
  }
}
