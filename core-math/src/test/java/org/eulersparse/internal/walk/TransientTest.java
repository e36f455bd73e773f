package org.eulersparse.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distribution at a time, against dense powers and closed forms. */
class TransientTest {
  @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
  void stiffReducibleChains(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int size, @ForAll boolean absorbing) {
    List<Arc> arcs = RandomChainsTest.chain(size, 2, 12, seed);
    int[] targets = absorbing ? new int[] {size / 2} : new int[0];
    double[] times = {0, 1e-5, 0.3, 1, 2, 1e4, 1e9};
    assertDense(arcs, size, true, times, targets);
    assertDense(arcs, size, false, new double[] {0, 1, 2, 77}, targets);
  }

  @Test
  void aTandemQueueNeedsNoPassForEachJump() {
    int capacity = 9;
    List<Arc> arcs = new ArrayList<>();
    for (int v = 0; v < 100; v++) {
      int first = v % 10;
      int second = v / 10;
      if (first < capacity) {
        arcs.add(Arc.of(v, v + 1, 1000));
      }
      if (first > 0 && second < capacity) {
        arcs.add(Arc.of(v, v + 9, 2));
      }
      if (second > 0) {
        arcs.add(Arc.of(v, v - 10, 4));
      }
    }

    assertThat(assertDense(arcs, 100, true, new double[] {1, 10_000})).isLessThan(300);
  }

  /** On a ring the walk goes round as a wave, which outlasts many laps before it dies. */
  @ParameterizedTest
  @CsvSource({"300, 1000", "300, 30000", "3000, 3e6", "3000, 3e8"})
  void aWaveOnARing(int size, double time) {
    List<Arc> ring = IntStream.range(0, size).mapToObj(v -> Arc.of(v, (v + 1) % size, 1)).toList();
    double[] expected = new double[size];
    for (int k = 0; k < size; k++) {
      double angle = 2 * Math.PI * (k > size / 2 ? k - size : k) / size;
      double height = Math.exp(-2 * time * Math.pow(Math.sin(angle / 2), 2)) / size;
      for (int v = 0; v < size && height > 1e-20; v++) {
        expected[v] += height * Math.cos(time * Math.sin(angle) - angle * v);
      }
    }
    try (Engine engine = new MemoryEngine(1);
        Walk walk = new Walk(engine, Tuning.DEFAULT, ring, true)) {
      assertNear(walk.distributions(atZero(size), new double[] {time})[0], expected);
    }
  }

  @Test
  void aPeriodicWalkSkipsItsLaps() {
    List<Arc> arcs = new ArrayList<>(List.of(Arc.of(0, 0, 1), Arc.of(0, 1, 2), Arc.of(0, 8, 1)));
    IntStream.range(0, 7).forEach(v -> arcs.add(Arc.of(1 + v, 1 + (v + 1) % 7, 1)));

    assertThat(assertDense(arcs, 9, false, new double[] {5, 99_999_999})).isLessThan(200);
  }

  /** Compares the distributions from vertex 0, and gives the passes. */
  private static long assertDense(
      List<Arc> arcs, int size, boolean rates, double[] times, int... targets) {
    try (Engine engine = new MemoryEngine(1);
        Walk walk = new Walk(engine, new Tuning(64), arcs, rates)) {
      double[][] found = walk.distributions(atZero(size), times, targets);
      double[][] weights = new double[size][size];
      arcs.forEach(
          arc -> weights[Integer.parseInt(arc.src())][Integer.parseInt(arc.dst())] += arc.weight());
      Arrays.stream(targets).forEach(target -> Arrays.fill(weights[target], 0));
      for (int i = 0; i < times.length; i++) {
        assertNear(
            found[i],
            (rates ? exponential(weights, times[i]) : power(weights, (long) times[i]))[0]);
      }
      return walk.statistics().passes();
    }
  }

  private static void assertNear(double[] found, double[] expected) {
    assertThat(Arrays.stream(found).min().orElseThrow()).isNotNegative();
    assertThat(
            IntStream.range(0, found.length)
                .mapToDouble(v -> Math.abs(found[v] - expected[v]))
                .sum())
        .isLessThan(1e-8);
  }

  private static double[] atZero(int size) {
    double[] start = new double[size];
    start[0] = 1;
    return start;
  }

  /**
   * Squares the chances for a time so short that it holds one jump at most. Nothing is subtracted.
   */
  private static double[][] exponential(double[][] rates, double time) {
    double total = Arrays.stream(rates).flatMapToDouble(Arrays::stream).sum();
    int squarings = Math.max(0, Math.getExponent(total * time) + 45);
    double[][] chances = new double[rates.length][];
    for (int u = 0; u < rates.length; u++) {
      chances[u] =
          Arrays.stream(rates[u]).map(rate -> Math.scalb(rate * time, -squarings)).toArray();
      chances[u][u] = 1;
    }
    for (int i = 0; i < squarings; i++) {
      chances = stochasticProduct(chances, chances);
    }
    return chances;
  }

  private static double[][] power(double[][] weights, long steps) {
    double[][] result = new double[weights.length][weights.length];
    double[][] square = new double[weights.length][];
    for (int u = 0; u < weights.length; u++) {
      double out = Arrays.stream(weights[u]).sum();
      result[u][u] = 1;
      square[u] = out == 0 ? result[u] : Arrays.stream(weights[u]).map(w -> w / out).toArray();
    }
    for (long left = steps; left > 0; left /= 2) {
      result = left % 2 == 1 ? stochasticProduct(result, square) : result;
      square = stochasticProduct(square, square);
    }
    return result;
  }

  /** The product, with each row scaled to sum to 1. */
  private static double[][] stochasticProduct(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    for (int u = 0; u < a.length; u++) {
      double[] row = new double[a.length];
      for (int via = 0; via < a.length; via++) {
        for (int v = 0; v < a.length; v++) {
          row[v] += a[u][via] * b[via][v];
        }
      }
      double total = Arrays.stream(row).sum();
      product[u] = Arrays.stream(row).map(p -> p / total).toArray();
    }
    return product;
  }
}
