package org.eulersparse.internal.paper;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An oriented cycle of equally heavy pieces of arcs.
 *
 * @param clockwise the arcs that point along the walk
 * @param counterClockwise the others: the paper's S
 * @param weight the weight of each piece
 */
record Cycle(int[] clockwise, int[] counterClockwise, double weight) implements Serializable {
  int length() {
    return clockwise.length + counterClockwise.length;
  }

  /** The edges of all these cycles together: the paper's m(S). */
  static long mass(List<Cycle> cycles) {
    return cycles.stream().mapToLong(Cycle::length).sum();
  }

  IntStream arcs() {
    return IntStream.concat(Arrays.stream(clockwise), Arrays.stream(counterClockwise));
  }

  /** The same cycle in the graph from which these arcs were selected. */
  Cycle within(int[] selected) {
    return new Cycle(
        Arrays.stream(clockwise).map(arc -> selected[arc]).toArray(),
        Arrays.stream(counterClockwise).map(arc -> selected[arc]).toArray(),
        weight);
  }

  Cycle scaled(double factor) {
    return new Cycle(clockwise, counterClockwise, weight * factor);
  }

  /** Adds one multiple of the pieces to the clockwise arcs, and another to the rest. */
  void addTo(double[] weights, double along, double against) {
    for (int arc : clockwise) {
      weights[arc] += along * weight;
    }
    for (int arc : counterClockwise) {
      weights[arc] += against * weight;
    }
  }

  /** How many arcs lose all their weight if the cycle is toggled to a colour of 1 or -1. */
  int removedBy(double colour, double[] weights) {
    int removed = 0;
    for (int arc : colour > 0 ? counterClockwise : clockwise) {
      removed += weights[arc] == weight ? 1 : 0;
    }
    return removed;
  }
}
