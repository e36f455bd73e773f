package org.eulersparse.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Walk;

/** Small hard chains against exact fractions. A refusal is a failure. */
class ExactArithmeticTest {
  enum Family {
    /** Weights over 60 orders. */
    STIFF,
    /** Clusters that are joined by weights down to 1e-90. */
    METASTABLE,
    /** Stiff, with two closed classes and vertices that lead to them. */
    REDUCIBLE,
    /** Two wells with a barrier of up to 1e-600 between them. */
    BARRIER
  }

  private static final int TRIES = 120;

  @Property(tries = TRIES, seed = "1", shrinking = ShrinkingMode.OFF)
  void probabilitiesAndTimes(@ForAll long seed, @ForAll Family family) {
    Chain chain = new Chain(family, seed);
    int size = chain.size;
    try (Engine engine = new MemoryEngine(1);
        Walk walk = new Walk(engine, new Tuning(16), chain.arcs(), true)) {
      Walk.assertRelative(walk.stationary(), chain.centred(new double[size], true, 1));

      int[] labels = new int[size];
      Arrays.setAll(labels, v -> v == size / 2 || v == size - 1 ? v : -1);
      IntPredicate isTarget = v -> labels[v] >= 0;
      Walk.assertRelative(
          walk.absorption(labels).get(size - 1),
          chain.stopped(isTarget, v -> v == size - 1 ? 1 : 0));

      double[] times = chain.stopped(isTarget, v -> isTarget.test(v) ? 0 : 1);
      if (Arrays.stream(times).allMatch(time -> time < 1e200)) {
        Walk.assertRelative(walk.hitting(size / 2, size - 1), times);
      }
    }
  }

  @Property(tries = 2 * TRIES, seed = "2", shrinking = ShrinkingMode.OFF)
  void equations(@ForAll long seed, @ForAll Family family, @ForAll boolean transpose) {
    compareEquations(new Chain(family, seed), transpose);
  }

  /** The rounding of its residual is spread over the entries of b, which lie in another well. */
  @Example
  void noiseThatCrossesABarrier() {
    compareEquations(new Chain(Family.METASTABLE, -1159), true);
  }

  @Example
  void aRightHandSideWhereTheWalkAlmostNeverIs() {
    compareEquations(new Chain(Family.BARRIER, 23214014215582L), false);
  }

  private static void compareEquations(Chain chain, boolean transpose) {
    double[] b = chain.solvable(transpose);
    double[] exact = chain.centred(b, transpose, 0);
    double largest = Arrays.stream(exact).map(Math::abs).max().orElseThrow();
    try (Engine engine = new MemoryEngine(1);
        Walk walk = new Walk(engine, new Tuning(16), chain.arcs(), true)) {
      if (largest < 1e300) {
        assertThat(walk.solve(b, transpose)).containsExactly(exact, within(1e-8 * largest));
      }
    }
  }

  /** The closed classes are ranges of vertices, which end with size / 2 and with the last. */
  private static final class Chain {
    final SplittableRandom random;
    final int size;
    final double[][] weight;
    final int[] starts;

    Chain(Family family, long seed) {
      random = new SplittableRandom(seed);
      size = random.nextInt(family == Family.REDUCIBLE || family == Family.BARRIER ? 8 : 3, 13);
      weight = new double[size][size];
      starts = family == Family.REDUCIBLE ? new int[] {3, size / 2 + 1, size} : new int[] {0, size};
      double weak = Math.pow(10, -random.nextInt(5, family == Family.BARRIER ? 120 : 90));
      for (int c = -1; c + 1 < starts.length; c++) {
        int from = c < 0 ? 0 : starts[c];
        int to = c < 0 ? size : starts[c + 1];
        for (int u = from; u < starts[c + 1]; u++) {
          int next = u + 1 < to ? u + 1 : from;
          int other = family == Family.BARRIER ? Math.max(u - 1, 0) : random.nextInt(from, to);
          for (int v : new int[] {next, other}) {
            weight[u][v] =
                switch (family) {
                  case STIFF, REDUCIBLE -> Math.pow(10, random.nextDouble(-30, 30));
                  case METASTABLE -> random.nextInt(1, 4) * (u / 3 == v / 3 ? 1 : weak);
                  case BARRIER -> Math.abs(u - v) > 1 ? 0 : (v > u) == (u < size / 2) ? weak : 1;
                };
          }
        }
      }
    }

    List<Arc> arcs() {
      List<Arc> arcs = new ArrayList<>();
      for (int i = 0; i < size * size; i++) {
        if (weight[i / size][i % size] > 0) {
          arcs.add(Arc.of(i / size, i % size, weight[i / size][i % size]));
        }
      }
      return arcs;
    }

    /**
     * A right-hand side that has a solution exactly, not just up to rounding: whole numbers moved
     * within the last class, or on the right a column of the matrix, whose diagonal is made exact.
     */
    double[] solvable(boolean transpose) {
      double[] b = new double[size];
      int first = starts[starts.length - 2];
      int u = random.nextInt(first, size);
      if (transpose) {
        b[u] += 3;
        b[random.nextInt(first, size)] -= 1;
        b[random.nextInt(first, size)] -= 2;
        if (first > 0) {
          // What enters at vertex 2 must end in the last class.
          Arrays.fill(weight[2], 3, first, 0);
          Arrays.fill(weight[2], 0, 2, 0);
          weight[2][u] = 0.3;
          weight[0][size / 2] = 0.7;
          b[2] = 5;
          b[size - 1] -= 5;
        }
        return b;
      }
      double largest = 0;
      for (int v = 0; v < size; v++) {
        largest = Math.max(largest, v == u ? 0 : weight[u][v]);
      }
      for (int v = 0; v < size; v++) {
        weight[u][v] = weight[u][v] > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 0;
        b[u] += v == u ? 0 : weight[u][v];
        b[v] -= v == u ? 0 : weight[v][u];
      }
      IntStream.range(0, starts[0]).forEach(v -> b[v] = random.nextGaussian());
      return b;
    }

    /** The x of {@code (D - W) x = b}, or of the transpose, with a given sum on each class. */
    double[] centred(double[] b, boolean transpose, int sum) {
      BigDecimal[][] rows = new BigDecimal[size + starts.length - 1][size + 1];
      for (int i = 0; i < rows.length; i++) {
        int u = i;
        Arrays.setAll(
            rows[u],
            v ->
                u >= size
                    ? new BigDecimal(v == size ? sum : inClass(v, u - size) ? 1 : 0)
                    : v == size ? new BigDecimal(b[u]) : transpose ? entry(v, u) : entry(u, v));
      }
      return Fractions.solve(rows);
    }

    /** The x with {@code x = b} at the targets, and {@code (D - W) x = b} elsewhere. */
    double[] stopped(IntPredicate isTarget, IntToDoubleFunction b) {
      BigDecimal[][] rows = new BigDecimal[size][size + 1];
      for (int i = 0; i < size; i++) {
        int u = i;
        Arrays.setAll(
            rows[u],
            v ->
                v == size
                    ? new BigDecimal(b.applyAsDouble(u))
                    : isTarget.test(u) ? new BigDecimal(u == v ? 1 : 0) : entry(u, v));
      }
      return Fractions.solve(rows);
    }

    private boolean inClass(int vertex, int index) {
      return vertex >= starts[index] && vertex < starts[index + 1];
    }

    private BigDecimal entry(int u, int v) {
      BigDecimal own = new BigDecimal(-weight[u][v]);
      return u != v
          ? own
          : Arrays.stream(weight[u]).mapToObj(BigDecimal::new).reduce(own, BigDecimal::add);
    }
  }
}
