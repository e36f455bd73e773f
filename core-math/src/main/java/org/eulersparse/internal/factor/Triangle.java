package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.Arrays;
import org.eulersparse.internal.linalg.Kernels;

/**
 * One triangular factor: for each step of an elimination, the vertex's arcs in one direction,
 * divided by its pivot.
 *
 * @param starts where each step's entries begin, then their number
 */
record Triangle(int[] starts, int[] others, double[] shares) implements Serializable {
  /** Adds a share of a row of x to the row of each neighbour. */
  void spread(int step, int vertex, double[] x, int width) {
    if (width > 1) {
      Kernels.BEST.spread(x, width, vertex, others, shares, starts[step], starts[step + 1]);
      return;
    }
    double value = x[vertex];
    for (int i = starts[step], end = starts[step + 1]; i < end; i++) {
      x[others[i]] += value * shares[i];
    }
  }

  /** Adds a share of each neighbour's row to a row of x. */
  void gather(int step, int vertex, double[] x, int width) {
    if (width > 1) {
      Kernels.BEST.gather(x, width, vertex, others, shares, starts[step], starts[step + 1]);
      return;
    }
    double total = x[vertex];
    for (int i = starts[step], end = starts[step + 1]; i < end; i++) {
      total += x[others[i]] * shares[i];
    }
    x[vertex] = total;
  }

  /** Collects the steps in order. */
  static final class Builder {
    private final Entries entries = new Entries();
    private final int[] starts;
    private int steps;

    Builder(int steps) {
      starts = new int[steps + 1];
    }

    void add(Entries arcs, double pivot) {
      for (int i = 0; i < arcs.size; i++) {
        entries.add(arcs.vertex[i], arcs.weight[i] / pivot);
      }
      starts[++steps] = entries.size;
    }

    Triangle build() {
      return new Triangle(
          starts,
          Arrays.copyOf(entries.vertex, entries.size),
          Arrays.copyOf(entries.weight, entries.size));
    }
  }
}
