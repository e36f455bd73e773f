package org.eulersparse.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eulersparse.Cycles;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleShape;

/** A random Eulerian graph with integer weights and exact resistances, and its dense matrices. */
record Specimen(Tile graph, Matrix root) {
  /** The sum of random directed Hamiltonian cycles. */
  static Specimen random(int n, int tours, long seed) {
    Random random = new Random(seed);
    double[] adjacency = new double[n * n];
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    for (int tour = 0; tour < tours; tour++) {
      Collections.shuffle(order, random);
      for (int i = 0; i < n; i++) {
        adjacency[order.get(i) * n + order.get((i + 1) % n)]++;
      }
    }
    int[] cells = IntStream.range(0, n * n).filter(cell -> adjacency[cell] > 0).toArray();
    Tile graph =
        Tile.of(
            Arrays.stream(cells).map(cell -> cell / n).toArray(),
            Arrays.stream(cells).map(cell -> cell % n).toArray(),
            Arrays.stream(cells).mapToDouble(cell -> adjacency[cell]).toArray(),
            new double[cells.length]);
    Matrix root = new Specimen(graph, Matrix.zero(n)).undirected(graph.weights()).inverseRoot();
    Matrix inverse = root.times(root);
    for (int arc = 0; arc < cells.length; arc++) {
      int u = graph.src(arc);
      int v = graph.dst(arc);
      graph.resistances()[arc] = inverse.get(u, u) + inverse.get(v, v) - 2 * inverse.get(u, v);
    }
    return new Specimen(graph, root);
  }

  int n() {
    return root.n();
  }

  double[] weights() {
    return graph.weights();
  }

  /** The paper's m: the number of binary pieces. */
  static long pieces(double[] integers) {
    return Arrays.stream(integers).mapToLong(weight -> Long.bitCount((long) weight)).sum();
  }

  /** The paper's filter 4n/m. */
  double threshold() {
    return 4.0 * n() / pieces(weights());
  }

  Block block(Cycles kind, long quota, long seed) {
    CycleShape shape = kind == Cycles.ANY ? CycleShape.ANY : CycleShape.ALTERNATING;
    return new Block(graph, new TileBounds(0, n(), 0, n(), true), shape, quota, true, seed);
  }

  List<Cycle> cycles(Cycles kind, long seed) {
    return new CycleFinder(null).find(block(kind, Long.MAX_VALUE, seed), threshold());
  }

  PartialColour partialColour(long seed) {
    return new PartialColour(
        new Discrepancy(graph, false, new Whitener(graph, new double[n()]), seed), seed);
  }

  /** The weights without the pieces on these cycles. */
  double[] without(List<Cycle> cycles) {
    double[] rest = weights().clone();
    cycles.forEach(cycle -> cycle.addTo(rest, -1, -1));
    return rest;
  }

  Matrix directed(double[] values) {
    Matrix sum = Matrix.zero(n());
    for (int arc = 0; arc < values.length; arc++) {
      sum.entries()[graph.src(arc) * (n() + 1)] += values[arc];
      sum.entries()[graph.dst(arc) * n() + graph.src(arc)] -= values[arc];
    }
    return sum;
  }

  /** Each arc as an edge of half its weight. */
  Matrix undirected(double[] values) {
    return directed(values).plus(new Specimen(graph.reversed(), root).directed(values)).times(0.5);
  }

  /** L_C. */
  Matrix undirected(Cycle cycle) {
    double[] values = new double[weights().length];
    cycle.addTo(values, 1, 1);
    return undirected(values);
  }

  /** L_F: the cycle with its counter-clockwise arcs turned around. */
  Matrix corrected(Cycle cycle) {
    Matrix sum = Matrix.zero(n());
    for (int arc : cycle.clockwise()) {
      sum = sum.plus(Matrix.arc(n(), graph.src(arc), graph.dst(arc), cycle.weight()));
    }
    for (int arc : cycle.counterClockwise()) {
      sum = sum.plus(Matrix.arc(n(), graph.dst(arc), graph.src(arc), cycle.weight()));
    }
    return sum;
  }

  /** L_S: the counter-clockwise arcs as edges of their full weight. */
  Matrix reversedPart(Cycle cycle) {
    Matrix sum = Matrix.zero(n());
    for (int arc : cycle.counterClockwise()) {
      sum = sum.plus(Matrix.edge(n(), graph.src(arc), graph.dst(arc), cycle.weight()));
    }
    return sum;
  }

  /** L_F - L_S. */
  Matrix change(Cycle cycle) {
    return corrected(cycle).minus(reversedPart(cycle));
  }

  Matrix whitened(Matrix matrix) {
    return root.times(matrix).times(root);
  }

  /** The matrix variance σ² of one coin for each cycle. */
  double variance(List<Cycle> cycles) {
    Matrix left = Matrix.zero(n());
    Matrix right = Matrix.zero(n());
    for (Cycle cycle : cycles) {
      Matrix x = whitened(change(cycle));
      left = left.plus(x.times(x.transposed()));
      right = right.plus(x.transposed().times(x));
    }
    return Math.max(left.norm(), right.norm());
  }

  double error(double[] values) {
    return whitened(directed(values).minus(directed(weights()))).norm();
  }

  /** Checks that weights are not negative and keep what this kind of cycle keeps. */
  void assertDegreesKept(double[] values, Cycles kind) {
    double[] out = new double[n()];
    double[] in = new double[n()];
    for (int arc = 0; arc < values.length; arc++) {
      assertThat(values[arc]).isNotNegative();
      out[graph.src(arc)] += values[arc] - weights()[arc];
      in[graph.dst(arc)] += values[arc] - weights()[arc];
    }
    assertThat(in).containsExactly(out, within(1e-9));
    if (kind == Cycles.ALTERNATING) {
      assertThat(out).containsExactly(new double[n()], within(1e-9));
    }
  }
}
