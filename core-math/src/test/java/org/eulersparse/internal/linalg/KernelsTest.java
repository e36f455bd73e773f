package org.eulersparse.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final int VERTICES = 20;
  private static final int WIDTH = 2 * Kernels.STRIDE;
  private static final TileBounds WINDOW = new TileBounds(0, VERTICES, 0, VERTICES, true);

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] pairs =
      IntStream.range(0, VERTICES * VERTICES)
          .filter(i -> i / VERTICES != i % VERTICES && random.nextBoolean())
          .toArray();
  private final Tile tile =
      Tile.of(
          Arrays.stream(pairs).map(i -> i / VERTICES).toArray(),
          Arrays.stream(pairs).map(i -> i % VERTICES).toArray(),
          random.doubles(pairs.length).toArray());
  private final double[] x = random.doubles(VERTICES * WIDTH).toArray();

  @ParameterizedTest
  @EnumSource(Pass.Ends.class)
  void productsFollowTheirDefinition(Pass.Ends ends) {
    double[] expected = new double[x.length];
    for (int arc = 0; arc < tile.size(); arc++) {
      for (int c = 0; c < WIDTH; c++) {
        int u = tile.src(arc) * WIDTH + c;
        int v = tile.dst(arc) * WIDTH + c;
        expected[u] += ends == Pass.Ends.TARGETS ? 0 : tile.weight(arc) * (x[u] - x[v]);
        expected[v] += ends == Pass.Ends.SOURCES ? 0 : tile.weight(arc) * (x[v] - x[u]);
      }
    }
    assertThat(multiply(Kernels.BEST, ends))
        .containsExactly(expected, within(1e-12))
        .isEqualTo(multiply(new Kernels(), ends));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7})
  void narrowPanelsGiveTheBitsOfTheSameColumnsInWideOnes(int width) {
    for (Pass.Ends ends : Pass.Ends.values()) {
      double[] out = new double[VERTICES * width];
      Kernels.BEST.multiply(tile, rows(firstColumns(x, width)), rows(out), ends);
      assertThat(out).isEqualTo(firstColumns(multiply(Kernels.BEST, ends), width));
    }
    assertThat(spreadAndGather(Kernels.BEST, firstColumns(x, width)))
        .isEqualTo(firstColumns(spreadAndGather(Kernels.BEST, x), width));
  }

  @Test
  void simdGivesTheSameBitsAsPlainJava() {
    Assumptions.assumeTrue(
        Kernels.BEST.getClass() != Kernels.class, "This JVM has no wide vectors.");
    assertThat(rowOperations(Kernels.BEST)).isEqualTo(rowOperations(new Kernels()));
  }

  private double[] multiply(Kernels kernels, Pass.Ends ends) {
    double[] out = new double[x.length];
    kernels.multiply(tile, rows(x), rows(out), ends);
    return out;
  }

  private double[] spreadAndGather(Kernels kernels, double[] panel) {
    double[] rows = panel.clone();
    int width = rows.length / VERTICES;
    kernels.spread(rows, width, 0, new int[] {3, 7, 9}, tile.weights(), 0, 3);
    kernels.gather(rows, width, 1, new int[] {3, 7, 9}, tile.weights(), 1, 3);
    return rows;
  }

  private double[] rowOperations(Kernels kernels) {
    double[] rows = spreadAndGather(kernels, x);
    double[] dots = new double[tile.size()];
    kernels.dots(tile, rows(rows), 0.5, 0, Kernels.STRIDE, Kernels.STRIDE, dots);
    return dots;
  }

  private static TileRows rows(double[] rows) {
    return new TileRows(WINDOW, rows.length / VERTICES, rows, rows);
  }

  private static double[] firstColumns(double[] panel, int width) {
    return IntStream.range(0, panel.length)
        .filter(i -> i % WIDTH < width)
        .mapToDouble(i -> panel[i])
        .toArray();
  }
}
