package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What an {@link Elimination} leaves for solving. Both sweeps work in place on a row-major matrix
 * with a row for each vertex, and only add and multiply.
 *
 * @param order the vertex of each step
 * @param inversePivots by step; zero holds a vertex at zero
 * @param in the arcs into each vertex when it went; for an undirected graph the same as {@code out}
 */
record LuFactors(int[] order, double[] inversePivots, Triangle in, Triangle out, Quality quality)
    implements Serializable {
  /** The factors of a diagonal matrix. */
  static LuFactors diagonal(double[] entries) {
    Triangle none = new Triangle(new int[entries.length + 1], new int[0], new double[0]);
    return new LuFactors(
        IntStream.range(0, entries.length).toArray(),
        Arrays.stream(entries).map(entry -> entry > 0 ? 1 / entry : 0).toArray(),
        none,
        none,
        Quality.of(false, false));
  }

  /** The solution, if every vertex was eliminated. */
  double[] solve(double[] right, Side side) {
    double[] x = right.clone();
    int width = order.length == 0 ? 0 : x.length / order.length;
    forward(x, width, side);
    backward(x, width, side);
    return x;
  }

  /** Moves the right-hand side of the eliminated vertices onto those that stay. */
  void forward(double[] x, int width, Side side) {
    Triangle arcs = side == Side.LEFT ? out : in;
    for (int step = 0; step < order.length; step++) {
      arcs.spread(step, order[step], x, width);
    }
  }

  /** After {@link #forward}, and given the solution at the vertices that stay, finds the rest. */
  void backward(double[] x, int width, Side side) {
    Triangle arcs = side == Side.LEFT ? in : out;
    for (int step = order.length - 1; step >= 0; step--) {
      int row = order[step] * width;
      for (int i = row; i < row + width; i++) {
        x[i] *= inversePivots[step];
      }
      arcs.gather(step, order[step], x, width);
    }
  }
}
