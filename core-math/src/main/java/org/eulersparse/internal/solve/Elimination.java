package org.eulersparse.internal.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eulersparse.internal.graph.Tile;

/**
 * Approximate Gaussian elimination, after Kyng and Sachdeva: the clique that a vertex leaves among
 * its neighbours is replaced by a random tree with the same expectation. Vertices go by rising
 * degree. No step subtracts, so weights of any range stay accurate.
 */
final class Elimination {
  private final double[] ground;
  private final boolean floating;
  private final SplittableRandom random;
  private final int[][] neighbours;
  private final double[][] weights;
  private final int[] listed;
  private final int[] degree;
  private final boolean[] gone;

  /** The summed conductance from the vertex being eliminated; zero between steps. */
  private final double[] merged;

  private final int[] order;
  private final double[] pivots;
  private final int[] starts;
  private int[] others = new int[16];
  private double[] shares = new double[16];
  private int steps;

  private Elimination(double[] ground, boolean floating, long seed) {
    this.floating = floating;
    int n = ground.length;
    this.ground = ground.clone();
    random = new SplittableRandom(seed);
    neighbours = new int[n][];
    weights = new double[n][];
    Arrays.fill(neighbours, new int[0]);
    Arrays.fill(weights, new double[0]);
    listed = new int[n];
    degree = new int[n];
    gone = new boolean[n];
    merged = new double[n];
    order = new int[n];
    pivots = new double[n];
    starts = new int[n + 1];
  }

  /**
   * Factors the Laplacian with these conductances on edges and to the ground.
   *
   * @param floating whether to hold the last vertex of each component at zero, since the ground is
   *     too weak to
   */
  static CholeskyFactor factor(Tile edges, double[] ground, boolean floating, long seed) {
    Elimination state = new Elimination(ground, floating, seed);
    for (int edge = 0; edge < edges.size(); edge++) {
      state.connect(edges.src()[edge], edges.dst()[edge], edges.weight()[edge]);
    }
    for (long limit = 1; state.steps < ground.length; limit += 1 + limit / 8) {
      for (int vertex = 0; vertex < ground.length; vertex++) {
        if (!state.gone[vertex] && state.degree[vertex] <= limit) {
          state.eliminate(vertex);
        }
      }
    }
    int entries = state.starts[ground.length];
    return new CholeskyFactor(
        state.order,
        state.pivots,
        state.starts,
        Arrays.copyOf(state.others, entries),
        Arrays.copyOf(state.shares, entries));
  }

  private void eliminate(int vertex) {
    int[] star = star(vertex);
    double[] heavier = new double[star.length + 1];
    for (int i = star.length - 1; i >= 0; i--) {
      heavier[i] = heavier[i + 1] + merged[star[i]];
    }
    double pivot = floating && star.length == 0 ? 0 : heavier[0] + ground[vertex];
    int at = starts[steps];
    if (at + star.length > others.length) {
      others = Arrays.copyOf(others, 2 * (at + star.length));
      shares = Arrays.copyOf(shares, others.length);
    }
    for (int i = 0; i < star.length; i++) {
      double share = merged[star[i]] / pivot;
      merged[star[i]] = 0;
      others[at + i] = star[i];
      shares[at + i] = share;
      ground[star[i]] += share * ground[vertex];
      if (i + 1 < star.length) {
        connect(star[i], star[draw(heavier, i + 1)], share * heavier[i + 1]);
      }
    }
    order[steps] = vertex;
    pivots[steps] = pivot;
    starts[++steps] = at + star.length;
  }

  /** Removes a vertex, and returns its distinct neighbours by rising conductance. */
  private int[] star(int vertex) {
    gone[vertex] = true;
    int[] list = neighbours[vertex];
    int count = 0;
    for (int i = 0; i < listed[vertex]; i++) {
      int other = list[i];
      if (!gone[other]) {
        degree[other]--;
        if (merged[other] == 0) {
          list[count++] = other;
        }
        merged[other] += weights[vertex][i];
      }
    }
    long[] keys = new long[count];
    Arrays.setAll(keys, i -> Double.doubleToRawLongBits(merged[list[i]]) >>> 32 << 32 | list[i]);
    Arrays.sort(keys);
    neighbours[vertex] = new int[0];
    weights[vertex] = new double[0];
    int[] star = new int[count];
    Arrays.setAll(star, i -> (int) keys[i]);
    return star;
  }

  /** A position from {@code from} on, in proportion to the drops of a falling array. */
  private int draw(double[] falling, int from) {
    double level = random.nextDouble() * falling[from];
    int low = from;
    int high = falling.length - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (falling[middle] > level) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private void connect(int a, int b, double conductance) {
    if (conductance > 0) {
      append(a, b, conductance);
      append(b, a, conductance);
    }
  }

  private void append(int vertex, int other, double conductance) {
    int at = listed[vertex]++;
    if (at == neighbours[vertex].length) {
      neighbours[vertex] = Arrays.copyOf(neighbours[vertex], 2 * at + 4);
      weights[vertex] = Arrays.copyOf(weights[vertex], 2 * at + 4);
    }
    neighbours[vertex][at] = other;
    weights[vertex][at] = conductance;
    degree[vertex]++;
  }
}
