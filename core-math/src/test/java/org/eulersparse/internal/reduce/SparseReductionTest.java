package org.eulersparse.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eulersparse.internal.reduce.DenseReduction.complement;
import static org.eulersparse.internal.reduce.DenseReduction.matrix;
import static org.eulersparse.internal.reduce.DenseReduction.some;
import static org.eulersparse.internal.reduce.DenseReduction.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Dense;
import org.eulersparse.testing.Reduced;
import org.eulersparse.testing.TestGraphs;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;

class SparseReductionTest {
  private static final double EPSILON = 0.5;
  private static final Options SPARSE = Options.DEFAULT.with(Reducer.EPSILON, EPSILON);

  /** Checks every promise against the dense result, and returns the true error. */
  private static double check(List<Arc> found, double reported, List<Arc> graph, int[] onto) {
    double[][] exact = complement(matrix(graph), onto, false);
    List<Arc> expected = DenseReduction.arcs(exact, onto);
    List<String> ids = Arrays.stream(onto).mapToObj(Integer::toString).toList();
    Dense.Verdict verdict = new Dense(expected, ids, Balance.STATIONARY, 0.85).judge(found);
    assertThat(verdict.error())
        .isLessThan(EPSILON)
        .isCloseTo(reported, within(0.02 * reported + 1e-6));
    assertThat(verdict.outDrift()).isLessThan(1e-9);
    assertThat(verdict.inDrift()).isLessThan(1e-8);
    assertThat(verdict.newArcs()).isZero();
    return verdict.error();
  }

  private static double check(Reduced found, List<Arc> graph, int[] onto) {
    return check(found.arcs(), found.report().error(), graph, onto);
  }

  /** Some dense blocks, with a few arcs from each to later ones and to a sink. */
  private static List<Arc> blocks(int count, int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    for (int first = 0; first < count * size; first += size) {
      for (Arc arc : TestGraphs.random(size, 0.3, seed + first)) {
        int u = first + Integer.parseInt(arc.src());
        int later = first + size + random.nextInt(count * size - first - size + 1);
        int v = random.nextInt(30) == 0 ? later : first + Integer.parseInt(arc.dst());
        arcs.add(Arc.of(u, v, arc.weight()));
      }
    }
    return arcs;
  }

  @Property(tries = 12, seed = "1")
  void anyDigraphKeepsThePromises(@ForAll long seed) {
    List<Arc> graph = seed % 2 == 0 ? blocks(3, 60, seed) : TestGraphs.random(120, 0.02, seed);
    int[] onto = some(graph, 0.35, seed);
    Reduced found = Reduced.of(graph, onto, SPARSE);
    check(found, graph, onto);
    assertThat(found.report().leakingVertices())
        .isEqualTo(Reduced.of(graph, onto, Options.DEFAULT).report().leakingVertices());
  }

  @Test
  void aDenseResultIsThinnedInLevels() {
    List<Arc> graph = DenseReduction.ring(600, 8);
    int[] onto = some(graph, 0.15, 1);
    Reduced found = Reduced.of(new MemoryEngine(), new Tuning(4096), graph, onto, SPARSE);
    assertThat(check(found, graph, onto)).isPositive();
    assertThat(found.report().figures().work().parts()).isGreaterThan(2);
    assertThat(found.arcs()).hasSizeLessThan(onto.length * onto.length / 2);
  }

  @Test
  void aWeakCutKeepsItsWeight() {
    List<Arc> graph = new ArrayList<>(TestGraphs.sites(2, 80));
    for (int i = 0; i < 10; i++) {
      graph.addAll(List.of(Arc.of(i, 80 + i, 1e-6), Arc.of(100 + i, 20 + i, 3e-6)));
    }
    int[] onto = some(graph, 0.5, 2);
    assertThat(check(Reduced.of(graph, onto, SPARSE), graph, onto)).isPositive();
  }

  @Test
  void anUndirectedGraphStaysSo() {
    List<Arc> edges =
        TestGraphs.random(150, 0.3, 4).stream()
            .filter(arc -> arc.src().compareTo(arc.dst()) < 0)
            .toList();
    int[] onto = some(edges, 0.5, 4);
    Reduced found = Reduced.of(edges, onto, SPARSE.with(Options.UNDIRECTED, true));
    List<Arc> arcs = new ArrayList<>(found.arcs());
    found.arcs().stream()
        .filter(arc -> !arc.src().equals(arc.dst()))
        .forEach(arc -> arcs.add(new Arc(arc.dst(), arc.src(), arc.weight())));
    assertThat(check(arcs, found.report().error(), TestGraphs.bothWays(edges), onto)).isPositive();
  }

  @Test
  void ratesHaveTheExactTotals() {
    List<Arc> graph = TestGraphs.random(100, 0.3, 5);
    int[] onto = some(graph, 0.5, 5);
    double[][] exact = complement(matrix(graph), onto, false);
    Reduced found = Reduced.of(graph, onto, SPARSE.with(Reducer.TIMED, true));
    Walk.assertRelative(
        Arrays.stream(found.matrix(onto)).mapToDouble(DenseReduction::sum).toArray(),
        Arrays.stream(exact)
            .mapToDouble(row -> sum(Arrays.copyOf(row, onto.length)) / row[onto.length + 1])
            .toArray());
  }

  @Test
  void whatCrossesBetweenComponentsIsNearItsExactShare() {
    List<Arc> graph = blocks(3, 60, 6);
    int[] onto = some(graph, 0.4, 6);
    double[][] exact = complement(matrix(graph), onto, false);
    double[][] found = Reduced.of(graph, onto, SPARSE).matrix(onto);
    double[] totals = new double[4];
    for (int u = 0; onto[u] < 60; u++) {
      for (int v = 0; v < onto.length; v++) {
        int block = onto[v] / 60;
        totals[block == 1 ? 0 : 1] += block > 0 ? exact[u][v] : 0;
        totals[block == 1 ? 2 : 3] += block > 0 ? found[u][v] : 0;
      }
    }
    assertThat(totals[2] + totals[3]).isCloseTo(totals[0] + totals[1], within(1e-8 * totals[0]));
    assertThat(totals[2]).isCloseTo(totals[0], within(0.1 * totals[0]));
  }

  @Test
  void aWalkTooStiffToSampleIsReducedExactly() {
    List<Arc> graph = new ArrayList<>();
    for (int v = 0; v < 20; v++) {
      graph.addAll(List.of(Arc.of(v, v + 1, 1e-6), Arc.of(v + 1, v, 2 + v)));
    }
    int[] onto = {0, 10, 20};
    Reduced found = Reduced.of(graph, onto, SPARSE);
    assertThat(found.arcs()).isEqualTo(Reduced.of(graph, onto, Options.DEFAULT).arcs());
    assertThat(found.report().warnings()).singleElement().asString().contains("result is exact");
  }

  @Test
  void aGraphWithoutABorderIsRefusedWithAdvice() {
    List<Arc> graph = TestGraphs.random(200, 0.15, 2);
    assertThatThrownBy(
            () ->
                Reduced.of(
                    new MemoryEngine(), new Tuning(4096, 1024), graph, new int[] {1}, SPARSE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Raise spark.eulersparse.blockArcs");
  }
}
