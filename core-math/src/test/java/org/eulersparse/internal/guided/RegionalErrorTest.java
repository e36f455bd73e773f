package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionalErrorTest {
  private static final int SIZE = 12;

  @ParameterizedTest
  @ValueSource(ints = {64, 4096})
  void eachOfThreeSeparateCliquesGetsItsOwnEnergy(int blockArcs) {
    try (Engine engine = new MemoryEngine()) {
      Indexed indexed = Indexed.of(engine, new Tuning(blockArcs), TestGraphs.sites(3, SIZE));
      Laplacian laplacian = Laplacian.of(indexed.graph().arcs(), null, false);
      // Alternating signs are an eigenvector of a clique, so the energies are as 0 : 1 : 4.
      Panel solution =
          indexed.panel(
              IntStream.range(0, 3 * SIZE)
                  .mapToObj(v -> new double[] {(v % 2 == 0 ? 1 : -1) * (v / SIZE)})
                  .toArray(double[][]::new));

      RegionalError regions = RegionalError.of(laplacian, solution, laplacian.times(solution));

      double typical = (1 + 16) / 5.0;
      assertThat(regions.typical()).isCloseTo(typical / (5.0 / 3), within(1e-9));
      double[][] levels = indexed.rows(regions.level());
      for (int v = 0; v < levels.length; v++) {
        int site = v / SIZE;
        assertThat(levels[v][0]).isCloseTo(site * site / typical + 0.1, within(1e-9));
      }
    }
  }
}
