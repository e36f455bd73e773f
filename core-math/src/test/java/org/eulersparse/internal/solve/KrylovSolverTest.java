package org.eulersparse.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.TestGraphs;

/** Solvers recover a known x from a right-hand side that is multiplied out arc by arc. */
class KrylovSolverTest {
  @Property(tries = 15, seed = "1")
  void conjugateGradientsSolveAGroundedLaplacian(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 17) int width) {
    List<Arc> arcs = TestGraphs.join(TestGraphs.cycle(30), TestGraphs.random(30, 0.2, seed));
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(60), arcs);
      double[][] x = graph.random(width, seed);
      double[][] b = Arrays.stream(x).map(double[]::clone).toArray(double[][]::new);
      for (Arc arc : arcs) {
        int u = Integer.parseInt(arc.src());
        int v = Integer.parseInt(arc.dst());
        for (int c = 0; c < width; c++) {
          b[u][c] += arc.weight() / 2 * (x[u][c] - x[v][c]);
          b[v][c] -= arc.weight() / 2 * (x[u][c] - x[v][c]);
        }
      }
      Panel ground = Panel.of(graph.graph().vertexSet(), 1, (vertex, column) -> 1);
      Laplacian laplacian = Laplacian.of(graph.graph().arcs(), ground, false);
      ConjugateGradient solver =
          new ConjugateGradient(laplacian, r -> r.dividedBy(laplacian.degree()).persist());

      ConjugateGradient.Solution found = solver.solve(graph.panel(b), 1e-12, 200);
      assertThat(found.converged()).isTrue();
      assertClose(graph.rows(found.x()), x);
      assertThat(solver.solve(graph.panel(b), 1e-12, 2).converged()).isFalse();
    }
  }

  @Property(tries = 15, seed = "1")
  void gmresSolvesASystemWithoutSymmetry(@ForAll long seed) {
    List<Arc> arcs =
        TestGraphs.scaled(
            TestGraphs.join(TestGraphs.cycle(20), TestGraphs.random(20, 0.2, seed)), 0.002);
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph = Indexed.of(engine, new Tuning(30), arcs);
      double[][] x = graph.random(1, seed);
      double[][] b = Arrays.stream(x).map(double[]::clone).toArray(double[][]::new);
      arcs.forEach(
          arc ->
              b[Integer.parseInt(arc.dst())][0] -=
                  arc.weight() * x[Integer.parseInt(arc.src())][0]);
      Gmres solver = new Gmres(y -> y.plus(Products.inflow(graph.graph().arcs(), y), -1).persist());

      assertClose(graph.rows(solver.solve(graph.panel(b), 1e-12, 20)), x);
    }
  }

  private static void assertClose(double[][] found, double[][] expected) {
    for (int row = 0; row < expected.length; row++) {
      assertThat(found[row]).containsExactly(expected[row], within(1e-8));
    }
  }
}
