package org.eulersparse.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;

class LaplacianSolverTest {
  @Test
  void aLongPathHasTheResistancesOfItsEdges() {
    // The diagonal would need thousands of steps here, so this is the factor's answer.
    List<Arc> path =
        TestGraphs.bothWays(
            IntStream.range(0, 3000).mapToObj(v -> Arc.of(v, v + 1, 1 + v % 7)).toList());
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(2000), path);
      LaplacianSolver solver =
          new LaplacianSolver(Laplacian.of(graph.graph().arcs(), null, true), 2000, 1);
      double[][] current = new double[3001][1];
      current[0][0] = 1;
      current[3000][0] = -1;

      double[][] potential =
          graph.rows(
              new ConjugateGradient(solver.laplacian(), solver.preconditioner())
                  .solve(graph.panel(current), 1e-10, 20)
                  .x());
      assertThat(solver.reliable()).isTrue();
      assertThat(potential[0][0] - potential[3000][0])
          .isCloseTo(
              IntStream.range(0, 3000).mapToDouble(v -> 1.0 / (1 + v % 7)).sum(),
              withinPercentage(1e-4));
    }
  }

  @Test
  void aWeakCutInALargeGraphIsResolved() {
    List<Arc> pairs =
        IntStream.range(0, 132_000).mapToObj(i -> Arc.of(100 + 2 * i, 101 + 2 * i, 1)).toList();
    List<Arc> barbell =
        TestGraphs.join(
            TestGraphs.join(TestGraphs.clique(0, 12), TestGraphs.clique(12, 12)),
            TestGraphs.bothWays(List.of(Arc.of(0, 12, 1e-12))));
    List<Arc> arcs = TestGraphs.join(barbell, TestGraphs.bothWays(pairs));

    Run run =
        Run.of(
            new MemoryEngine(),
            new Tuning(1 << 19),
            2,
            arcs,
            Run.FAST.with(Options.MAX_ARCS, (long) arcs.size() - 100));
    assertThat(run.figures().error().converged()).isTrue();
    assertThat(run.figures().warnings()).noneMatch(warning -> warning.contains("very weak cuts"));
  }
}
