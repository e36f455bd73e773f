package org.eulersparse.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.ConjugateGradient;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;

class FactorTest {
  @Property(tries = 40, seed = "1")
  void aRotationKeepsEveryFlowHoweverSmall(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] weights = random.doubles(2L * size).map(x -> Math.pow(10, -40 * x)).toArray();
    Tile fill = rotate(weights, random);
    double inflow = Arrays.stream(weights, 0, size).sum();
    double outflow = Arrays.stream(weights, size, 2 * size).sum();
    double[] sums = new double[2 * size];
    for (int arc = 0; arc < fill.size(); arc++) {
      sums[fill.src(arc)] += fill.weight(arc);
      sums[fill.dst(arc)] += fill.weight(arc) * outflow / inflow;
    }

    assertThat(fill.size()).isLessThanOrEqualTo(4 * size);
    Walk.assertRelative(sums, weights);
  }

  @Test
  void aRotationIsUnbiased() {
    double[] weights = {1, 2, 3, 4, 5, 0.5, 3, 1.5};
    SplittableRandom random = new SplittableRandom(1);
    int draws = 20_000;
    double[][] mean = new double[8][8];
    for (int draw = 0; draw < draws; draw++) {
      Tile fill = rotate(weights, random);
      for (int arc = 0; arc < fill.size(); arc++) {
        mean[fill.src(arc)][fill.dst(arc)] += fill.weight(arc) / draws;
      }
    }
    for (int i = 0; i < 4; i++) {
      for (int j = 4; j < 8; j++) {
        assertThat(mean[i][j]).isCloseTo(weights[i] * weights[j] / 10, withinPercentage(5));
      }
    }
  }

  @Test
  void levelsPreconditionAnUndirectedGrid() {
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(4096), Walk.torus(100, 1000, 1));
      Laplacian laplacian = Laplacian.of(graph.graph().arcs(), null, false);
      Factor factor =
          Factor.of(
              laplacian.arcs().map((i, tile) -> tile.reweighted(arc -> tile.weight(arc) / 2)),
              laplacian.ground(),
              laplacian.degree(),
              new Plan(MatrixKind.FLOATING, 4096, 0, 1));
      double[][] known = graph.random(1, 2);
      ConjugateGradient.Solution result =
          new ConjugateGradient(laplacian, r -> factor.solve(r, Side.RIGHT))
              .solve(laplacian.times(graph.panel(known)), 1e-10, 60);
      double[][] found = graph.rows(result.x());

      assertThat(factor.levels()).isGreaterThan(1);
      assertThat(result.converged()).isTrue();
      for (int v = 0; v < known.length; v++) {
        assertThat(found[v][0] - found[0][0]).isCloseTo(known[v][0] - known[0][0], within(1e-6));
      }
    }
  }

  @Property(tries = 10, seed = "2")
  void anExactSchurComplementIsTheDenseOne(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = 12;
    int kept = 4;
    double[][] matrix = new double[n][n];
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < n; u++) {
      matrix[u][u] += 0.25;
      for (int v : new int[] {(u + 1) % n, (u + random.nextInt(2, n)) % n}) {
        arcs.add(Arc.of(u, v, random.nextDouble(1, 9)));
        matrix[u][u] += arcs.get(arcs.size() - 1).weight();
        matrix[u][v] -= arcs.get(arcs.size() - 1).weight();
      }
    }
    for (int k = n - 1; k >= kept; k--) {
      for (int i = 0; i < k * k; i++) {
        matrix[i / k][i % k] -= matrix[i / k][k] * matrix[k][i % k] / matrix[k][k];
      }
    }
    try (Engine engine = new MemoryEngine(1)) {
      Arcs graph = Indexed.of(engine, Tuning.DEFAULT, arcs).graph().arcs();
      SchurComplement small =
          SchurComplement.onto(
              graph,
              Panel.of(graph.vertexSet(), Part.COLUMNS, (vertex, column) -> 0.25),
              Panel.of(graph.vertexSet(), 1, (vertex, column) -> vertex < kept ? 1 : 0).persist(),
              new Plan(MatrixKind.DIRECTED, 4096, 1e9, 1));
      Tile tile = Tile.concat(small.arcs().collect((i, own) -> own));
      double[] leak = small.data().column(Part.LEAK).groups().collect((i, rows) -> rows).get(0);
      double[][] found = new double[kept][kept];
      IntStream.range(0, kept).forEach(v -> found[v][v] = leak[v]);
      for (int arc = 0; arc < tile.size(); arc++) {
        found[tile.src(arc)][tile.src(arc)] += tile.weight(arc);
        found[tile.src(arc)][tile.dst(arc)] -= tile.weight(arc);
      }

      assertThat(small.quality().exact()).isTrue();
      for (int u = 0; u < kept; u++) {
        assertThat(found[u]).containsExactly(Arrays.copyOf(matrix[u], kept), within(1e-12));
      }
    }
  }

  @Test
  void aGraphThatDoesNotSplitIsNotPassedOffAsFactored() {
    SplittableRandom random = new SplittableRandom(1);
    int n = 20_000;
    List<Arc> arcs =
        IntStream.range(0, 12 * n).mapToObj(i -> Arc.of(i % n, random.nextInt(n), 1)).toList();
    try (Engine engine = new MemoryEngine(1)) {
      Arcs graph = Indexed.of(engine, Tuning.DEFAULT, arcs).graph().arcs();
      Panel ones = Panel.of(graph.vertexSet(), 1, (vertex, column) -> 1);

      assertThat(Factor.of(graph, ones, ones, new Plan(MatrixKind.DIRECTED, 4096, 0, 1)).quality())
          .matches(quality -> !quality.complete() && !quality.exact());
    }
  }

  /** The fill of a vertex whose sources have the first half of the weights. */
  private static Tile rotate(double[] weights, SplittableRandom random) {
    Entries in = new Entries();
    Entries out = new Entries();
    for (int v = 0; v < weights.length; v++) {
      (2 * v < weights.length ? in : out).add(v, weights[v]);
    }
    ShrinkingGraph graph = new ShrinkingGraph(Tile.concat(List.of()), weights.length, true);
    new Rotation(random).sample(in, out, out.total(), graph);
    return graph.arcs();
  }
}
