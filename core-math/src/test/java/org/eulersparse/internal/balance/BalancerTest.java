package org.eulersparse.internal.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalancerTest {
  private static final Options STATIONARY =
      Run.FAST.with(Options.BALANCE, Balance.STATIONARY).with(Options.KEEP, 0.6);

  @Property(tries = 40, seed = "1")
  void strongComponentsAgreeWithJGraphT(
      @ForAll long seed, @ForAll @IntRange(min = 16, max = 200) int blockArcs) {
    List<Arc> arcs = TestGraphs.random(70, 0.025, seed);
    DefaultDirectedGraph<String, DefaultEdge> oracle =
        new DefaultDirectedGraph<>(DefaultEdge.class);
    for (Arc arc : arcs) {
      arc.pair().forEach(oracle::addVertex);
      oracle.addEdge(arc.src(), arc.dst());
    }
    try (Engine engine = new MemoryEngine(1)) {
      Graph graph =
          Run.pipeline(engine, new Tuning(blockArcs)).index(Arc.load(engine, arcs, 1), false);
      Map<Double, Set<String>> found = new HashMap<>();
      graph
          .ids()
          .label(StrongComponents.of(graph.arcs(), blockArcs))
          .iterator()
          .forEachRemaining(
              rows -> {
                for (int row = 0; row < rows.id().size(); row++) {
                  found
                      .computeIfAbsent(rows.value()[row], label -> new HashSet<>())
                      .add(rows.id().text(row));
                }
              });
      assertThat(found.values())
          .containsExactlyInAnyOrderElementsOf(
              new KosarajuStrongConnectivityInspector<>(oracle).stronglyConnectedSets());
    }
  }

  @Test
  void aPeriodicChainIsBalanced() {
    List<Arc> arcs =
        TestGraphs.random(48, 1, 1).stream()
            .filter(arc -> (Integer.parseInt(arc.src()) + 1) % 3 == Integer.parseInt(arc.dst()) % 3)
            .toList();
    Run.of(arcs, STATIONARY).assertPromises();
  }

  @Test
  void arcsBetweenComponentsAreKept() {
    List<Arc> crossing =
        IntStream.range(0, 25).mapToObj(i -> Arc.of(i / 5, 30 + i % 5, 0.1 + i)).toList();
    Run run =
        Run.of(
            TestGraphs.join(
                TestGraphs.join(TestGraphs.random(30, 0.7, 2), TestGraphs.clique(30, 15)),
                crossing),
            STATIONARY);
    run.assertPromises();
    assertThat(run.output()).containsAll(crossing);
  }

  @Test
  void aDriftingChainHasGeometricWeights() {
    try (Engine engine = new MemoryEngine(1)) {
      Graph graph =
          Run.pipeline(engine, Tuning.DEFAULT).index(Arc.load(engine, drifting(60), 1), false);
      Classes one = new Classes(Panel.of(graph.vertexSet(), 1, (vertex, column) -> 0));
      double[] weights =
          Walks.stationary(graph.arcs(), one, 1 << 20).whole().collect((i, rows) -> rows).get(0);
      for (int v = 1; v < 59; v++) {
        assertThat(weights[v + 1] / weights[v]).isCloseTo(0.25, within(1e-8));
      }
    }
  }

  @Test
  void arcsWhoseFlowUnderflowsAreKept() {
    List<Arc> tail = drifting(700);
    List<Arc> head =
        TestGraphs.join(
            TestGraphs.clique(701, 60), TestGraphs.bothWays(List.of(Arc.of(0, 701, 1))));
    Run run = Run.of(TestGraphs.join(tail, head), STATIONARY);

    assertThat(run.output()).hasSizeLessThan(3000).containsAll(tail.subList(400, tail.size()));
    assertThat(run.figures().error().converged()).isTrue();
  }

  @Test
  void aWalkThatMixesSlowlyIsBalanced() {
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.join(TestGraphs.random(30, 0.7, 2), TestGraphs.clique(30, 15)),
            List.of(Arc.of(0, 30, 1e-4), Arc.of(31, 1, 1e-6)));
    Run.of(arcs, STATIONARY).assertPromises();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.999, 0.999_999_999})
  void pageRankNearADampingOfOneGoesRoundALongRing(double damping) {
    int n = 3000;
    try (Engine engine = new MemoryEngine(1)) {
      Indexed graph =
          Indexed.of(engine, new Tuning(2000), TestGraphs.shuffled(TestGraphs.cycle(n), 1));
      int source = graph.graph().ids().find("0");
      double[][] ranks = graph.rows(Walks.rank(graph.graph().arcs(), damping, source, 2000));
      double first = (1 - damping) / -Math.expm1(n * Math.log(damping));
      for (int v = 0; v < n; v++) {
        assertThat(ranks[v][0]).isCloseTo(first * Math.pow(damping, v), within(1e-9 / n));
      }
    }
  }

  @Test
  void noneNamesTheWorstVerticesAndTheOtherModes() {
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.clique(0, 9), List.of(new Arc("3", "far away", 7), Arc.of(1, 2, 0.5)));
    assertThatThrownBy(() -> Run.of(arcs, Run.FAST.with(Options.BALANCE, Balance.NONE)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "\"3\" (out 15.0, in 8.0)", "\"far away\" (out 0.0, in 7.0)", "pagerank", "stationary");
  }

  /** A path on which a step back is four times as likely as a step on. */
  private static List<Arc> drifting(int length) {
    return IntStream.range(0, length)
        .boxed()
        .flatMap(v -> Stream.of(Arc.of(v, v + 1, 1), Arc.of(v + 1, v, 4)))
        .toList();
  }
}
