package org.eulersparse.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eulersparse.internal.reduce.DenseReduction.complement;
import static org.eulersparse.internal.reduce.DenseReduction.matrix;
import static org.eulersparse.internal.reduce.DenseReduction.some;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.EdgeList;
import org.eulersparse.RandomWalk;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.reduce.ReductionFigures.Technique;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Reduced;
import org.eulersparse.testing.TestGraphs;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;

class ExactReductionTest {
  private static final Options TIMED = Options.DEFAULT.with(Reducer.TIMED, true);
  private static final Options DAMPED = Options.DEFAULT.with(Reducer.DAMPING, 0.7);

  /** Sparse ones have sinks, sources and many components. */
  private static List<Arc> graph(int vertices, long seed) {
    double degree = 1.2 + Math.floorMod(seed, 4);
    return TestGraphs.join(
        TestGraphs.random(vertices, degree / vertices, seed), List.of(Arc.of(0, 1, 1)));
  }

  private static void assertRight(Reduced found, List<Arc> graph, int[] onto, Options options) {
    double[][] weights = matrix(graph);
    if (options.isGiven(Reducer.DAMPING)) {
      weights = DenseReduction.google(weights, DenseReduction.ids(graph), options.damping());
    }
    double[][] expected = complement(weights, onto, options.get(Options.RATES));
    double[][] rows = found.matrix(onto);
    int k = onto.length;
    for (int u = 0; u < k; u++) {
      double[] row = Arrays.copyOf(expected[u], k);
      if (options.get(Reducer.TIMED)) {
        double period = expected[u][k] > 0 ? Double.POSITIVE_INFINITY : expected[u][k + 1];
        Arrays.setAll(row, v -> row[v] == 0 ? 0 : row[v] / period);
        row[u] = DenseReduction.sum(row) == 0 ? 1 : row[u];
      }
      Walk.assertRelative(rows[u], row);
    }
    assertThat(found.report().leakingVertices())
        .isEqualTo(Arrays.stream(expected).filter(row -> row[k] > 0).count());
    assertThat(found.report().arcsOut()).isEqualTo(found.arcs().size());
  }

  @Property(tries = 25, seed = "1")
  void everyModeFollowsItsFormula(
      @ForAll @IntRange(min = 2, max = 150) int vertices, @ForAll long seed) {
    List<Arc> graph = graph(vertices, seed);
    int[] onto = some(graph, 0.2, seed);
    for (Options options :
        List.of(
            Options.DEFAULT,
            TIMED,
            TIMED.with(Options.RATES, true),
            DAMPED,
            DAMPED.with(Reducer.TIMED, true))) {
      assertRight(Reduced.of(graph, onto, options), graph, onto, options);
    }
  }

  @Test
  void levelsGiveTheSame() {
    List<Arc> graph = DenseReduction.ring(600, 8);
    int[] onto = some(graph, 0.03, 1);
    for (Options options : List.of(TIMED, DAMPED)) {
      Reduced found = Reduced.of(new MemoryEngine(), new Tuning(4096), graph, onto, options);
      assertThat(found.report().figures().work().parts()).isGreaterThan(2);
      assertRight(found, graph, onto, options);
    }
  }

  @Test
  void aGraphWithoutABorderGetsSolves() {
    List<Arc> graph = TestGraphs.join(TestGraphs.random(200, 0.15, 2), List.of(Arc.of(0, 200, 3)));
    int[] onto = IntStream.range(0, 18).toArray();
    for (Options options :
        List.of(
            Options.DEFAULT, TIMED.with(Options.RATES, true), DAMPED.with(Reducer.TIMED, true))) {
      Reduced found = Reduced.of(new MemoryEngine(), new Tuning(4096, 1024), graph, onto, options);
      assertThat(found.report().figures().work().route()).isEqualTo(Technique.SOLVES);
      assertRight(found, graph, onto, options);
    }
  }

  @Test
  void aStiffChainKeepsItsHittingTimes() {
    List<Arc> graph = Walk.torus(12, 1e30, 3);
    int[] onto = some(graph, 0.1, 3);
    Reduced reduced = Reduced.of(graph, onto, TIMED.with(Options.RATES, true));
    try (RandomWalk whole = Sparsifier.create().rates(true).walk(edges(graph));
        RandomWalk few = Sparsifier.create().rates(true).walk(edges(reduced.arcs()))) {
      for (long[] targets : new long[][] {{onto[0]}, {onto[1], onto[4]}}) {
        Map<Long, Double> expected = whole.hitting(targets);
        Map<Long, Double> found = few.hitting(targets);
        Walk.assertRelative(
            Arrays.stream(onto).mapToDouble(id -> found.get((long) id)).toArray(),
            Arrays.stream(onto).mapToDouble(id -> expected.get((long) id)).toArray());
      }
    }
  }

  @Test
  void edgesAreWrittenOnceUnlessTheResultIsDirected() {
    List<Arc> path = List.of(Arc.of(0, 1, 1), Arc.of(2, 1, 3));
    int[] ends = {0, 2};
    Reduced edges = Reduced.of(path, ends, Options.DEFAULT.with(Options.UNDIRECTED, true));
    assertThat(edges.matrix(ends)).isDeepEqualTo(new double[][] {{0.25, 0.75}, {0, 2.25}});
    assertThat(edges.report().arcsOut()).isEqualTo(4);
    assertThat(Reduced.of(path, ends, TIMED.with(Options.UNDIRECTED, true)).matrix(ends))
        .isDeepEqualTo(new double[][] {{0.125, 0.375}, {0.125, 0.375}});
  }

  @Test
  void theReportSaysWhatIsLost() {
    List<Arc> graph = List.of(Arc.of(0, 1, 4), Arc.of(1, 0, 3), Arc.of(1, 2, 1));
    Reduced found = Reduced.of(graph, new int[] {0}, Options.DEFAULT);
    assertThat(found.arcs()).containsExactly(Arc.of(0, 0, 3));
    assertThat(found.report().warnings()).singleElement().asString().contains("up to 0.25");
    assertThat(found.report().toJson()).contains("\"largestLeak\": 0.25", "\"epsilon\": null");
  }

  @Test
  void badRequestsAreRefused() {
    List<Arc> ring = TestGraphs.cycle(Reducer.MOST_EXACT + 1);
    int[] one = {0};
    assertRefused(ring, new int[0], Options.DEFAULT, "onto is empty");
    assertRefused(ring, new int[] {1, -7}, Options.DEFAULT, "\"-7\" is not a vertex");
    assertRefused(ring, new int[] {1, 2, 1}, Options.DEFAULT, "\"1\" is listed twice");
    assertRefused(ring, DenseReduction.ids(ring), Options.DEFAULT, "with --epsilon");
    assertRefused(ring, one, DAMPED.with(Reducer.EPSILON, 0.3), "--damping and --epsilon");
    assertRefused(ring, one, DAMPED.with(Options.RATES, true), "--damping and --rates");
  }

  private static void assertRefused(List<Arc> graph, int[] onto, Options options, String words) {
    assertThatThrownBy(() -> Reduced.of(graph, onto, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  private static EdgeList edges(List<Arc> arcs) {
    return EdgeList.of(
        arcs.stream().mapToLong(arc -> Long.parseLong(arc.src())).toArray(),
        arcs.stream().mapToLong(arc -> Long.parseLong(arc.dst())).toArray(),
        arcs.stream().mapToDouble(Arc::weight).toArray());
  }
}
