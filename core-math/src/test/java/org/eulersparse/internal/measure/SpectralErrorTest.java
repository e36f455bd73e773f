package org.eulersparse.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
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

class SpectralErrorTest {
  @Test
  void weightMovedFromOneWayRoundARingToTheOtherHasAClosedForm() {
    // The change is t (P' - P) for the shift P, against L = 2 - P - P': the error is t cot(pi / n).
    int n = 24;
    double t = 0.01;
    List<Arc> ring = TestGraphs.bothWays(TestGraphs.cycle(n));
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(20), ring);
      Arcs arcs = graph.graph().arcs();
      Panel id =
          graph.panel(
              IntStream.range(0, n).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
      Arcs turned =
          Pass.rewrite(
                  arcs,
                  id,
                  (i, tile, ids) ->
                      tile.reweighted(
                          arc ->
                              (ids.ofSource(tile.src()[arc], 0) + 1) % n
                                      == ids.ofTarget(tile.dst()[arc], 0)
                                  ? 1 + t
                                  : 1 - t))
              .persist();
      LaplacianSolver solver = new LaplacianSolver(Laplacian.of(arcs, null, true), 20, 1);

      Figures.Measurement error = SpectralError.of(solver, turned, false, null, true, 1);
      assertThat(error.converged()).isTrue();
      assertThat(error.value()).isCloseTo(t / Math.tan(Math.PI / n), withinPercentage(0.5));
      assertThat(SpectralError.of(solver, arcs, false, null, true, 1).value()).isZero();
    }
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
