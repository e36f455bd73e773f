package org.eulersparse.internal.generate;

import java.util.Arrays;
import org.eulersparse.internal.rows.Rows;

/** Collects the arcs of one vertex after another, summing repeats and dropping self-loops. */
final class Emitter {
  private final Rows.Builder rows = new Rows.Builder();

  /** The target in the high half, the position in {@link #weights} in the low half. */
  private long[] keys = new long[16];

  private double[] weights = new double[16];
  private int pending;

  /** Adds an arc that leaves the current vertex. */
  void to(int target, double weight) {
    if (pending == keys.length) {
      keys = Arrays.copyOf(keys, 2 * pending);
      weights = Arrays.copyOf(weights, 2 * pending);
    }
    keys[pending] = ((long) target << 32) | pending;
    weights[pending++] = weight;
  }

  /** Adds an arc on behalf of a source with too many for one task. It must not repeat. */
  void arc(int source, int target, double weight) {
    rows.add(source, target, weight);
  }

  /** Writes what {@link #to} was given as the arcs of this vertex. */
  void endVertex(int vertex) {
    Arrays.sort(keys, 0, pending);
    int next = 0;
    while (next < pending) {
      long target = keys[next] >>> 32;
      double weight = 0;
      while (next < pending && keys[next] >>> 32 == target) {
        weight += weights[(int) keys[next++]];
      }
      if (target != vertex) {
        rows.add(vertex, target, weight);
      }
    }
    pending = 0;
  }

  Rows rows() {
    return rows.build();
  }
}
