package org.eulersparse.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.LaplacianSolver;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralErrorTest {
  private static final double ALL = Double.POSITIVE_INFINITY;

  @Test
  void weightMovedFromOneWayRoundARingToTheOtherHasAClosedForm() {
    // The change is t (P' - P) for the shift P, against L = 2 - P - P': the error is t cot(pi / n).
    int n = 24;
    double t = 0.01;
    List<Arc> ring = TestGraphs.bothWays(TestGraphs.cycle(n));
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(20), ring);
      Arcs arcs = graph.graph().arcs();
      Arcs turned = turn(graph, n, 1, only -> t);
      LaplacianSolver solver = new LaplacianSolver(Laplacian.of(arcs, null, true), 20, 1);

      Figures.Measurement error =
          SpectralError.of(solver, turned, false, null, Patience.LONG, ALL, 1, step -> {});
      assertThat(error.converged()).isTrue();
      assertThat(error.value()).isCloseTo(t / Math.tan(Math.PI / n), withinPercentage(0.5));
      double half = error.value() / 2;
      Figures.Measurement early =
          SpectralError.of(solver, turned, false, null, Patience.LONG, half, 1, step -> {});
      assertThat(early.value()).isGreaterThan(half).isLessThanOrEqualTo(error.value() * 1.0001);
      assertThat(early.iterations()).isLessThan(error.iterations());
      assertThat(
              SpectralError.of(solver, arcs, false, null, Patience.LONG, ALL, 1, step -> {})
                  .value())
          .isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aPatientRunFindsOneSpotJustAboveThousandsOfLevelOnes(long seed) {
    // Separate rings of four, where the error is the weight moved. The first is 0.3% above the
    // rest.
    int rings = 5000;
    double worst = 0.301;
    List<Arc> arcs = new ArrayList<>();
    for (int v = 0; v < 4 * rings; v++) {
      arcs.add(Arc.of(v, v / 4 * 4 + (v + 1) % 4, 1));
    }
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, Tuning.DEFAULT, TestGraphs.bothWays(arcs));
      Arcs turned =
          turn(
              graph,
              4,
              rings,
              ring -> ring == 0 ? worst : 0.3 * Math.pow((double) ring / rings, 0.1));
      LaplacianSolver solver =
          new LaplacianSolver(
              Laplacian.of(graph.graph().arcs(), null, true), Tuning.DEFAULT.blockArcs(), 1);

      assertThat(
              SpectralError.of(solver, turned, false, null, Patience.LONG, ALL, seed, step -> {})
                  .value())
          .isCloseTo(worst, withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"LONG, 0.1", "USUAL, 0.5", "BRIEF, 2"})
  void rowsInHalfPrecisionFindTheWorstOfManySpots(Patience patience, double percent) {
    // The ground g makes L = (2 + g) - P - P' on each ring of four, so the error is 2t / (2 + g).
    int rings = 9000;
    List<Arc> arcs = new ArrayList<>();
    for (int v = 0; v < 4 * rings; v++) {
      arcs.add(Arc.of(v, v / 4 * 4 + (v + 1) % 4, 1));
    }
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(50_000), TestGraphs.bothWays(arcs));
      Arcs flow = graph.graph().arcs();
      Panel ground = Panel.of(flow.vertexSet(), 1, (vertex, column) -> 0.5);
      LaplacianSolver solver = new LaplacianSolver(Laplacian.of(flow, ground, true), 50_000, 1);
      assertThat(solver.toleratesRounding()).isTrue();

      // With a single spot, the directions soon depend on each other but for rounding.
      for (IntToDoubleFunction shift :
          List.<IntToDoubleFunction>of(
              ring -> 0.3 * (ring + 1) / rings, ring -> ring == 7 ? 0.3 : 0)) {
        Figures.Measurement error =
            SpectralError.of(
                solver, turn(graph, 4, rings, shift), false, null, patience, ALL, 1, step -> {});
        assertThat(error.converged()).isTrue();
        assertThat(error.value()).isCloseTo(0.24, withinPercentage(percent)).isLessThan(0.24001);
      }
    }
  }

  @Test
  void aChangeInTheLastDigitsSettlesAtOnce() {
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, Tuning.DEFAULT, TestGraphs.bothWays(TestGraphs.cycle(24)));
      Arcs turned = turn(graph, 24, 1, only -> 0x1p-52);
      LaplacianSolver solver =
          new LaplacianSolver(Laplacian.of(graph.graph().arcs(), null, true), 100, 1);

      Figures.Measurement error =
          SpectralError.of(solver, turned, false, null, Patience.LONG, ALL, 1, step -> {});
      assertThat(error.converged()).isTrue();
      assertThat(error.iterations()).isLessThan(10);
      assertThat(error.value()).isLessThan(1e-14);
    }
  }

  /** Moves some weight from one way round each ring of n consecutive vertices to the other. */
  private static Arcs turn(Indexed graph, int n, int rings, IntToDoubleFunction shift) {
    Panel id =
        graph.panel(
            IntStream.range(0, n * rings).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
    return Pass.rewrite(
            graph.graph().arcs(),
            id,
            (i, tile, ids) ->
                tile.reweighted(
                    arc -> {
                      int from = (int) ids.ofSource(tile.src(arc), 0);
                      int to = (int) ids.ofTarget(tile.dst(arc), 0);
                      return 1
                          + shift.applyAsDouble(from / n) * ((from + 1) % n == to % n ? 1 : -1);
                    }))
        .persist();
  }

  @Property(tries = 30, seed = "1")
  void theRitzValueIsTheLargestSingularValueInTheEnergyNorms(@ForAll long seed) {
    // With diagonal matrices, that is the largest entry over the roots of its two energies.
    double[] entries = new Random(seed).doubles(9, 0.1, 10).toArray();
    double[] grams = new double[27];
    double largest = 0;
    for (int i = 0; i < 3; i++) {
      for (int matrix = 0; matrix < 3; matrix++) {
        grams[9 * matrix + 4 * i] = entries[3 * matrix + i];
      }
      largest = Math.max(largest, entries[6 + i] / Math.sqrt(entries[i] * entries[3 + i]));
    }
    assertThat(RitzPair.of(grams).value()).isCloseTo(largest, withinPercentage(1e-6));
  }
}
