package org.eulersparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.Graph;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

class RankTest {
  @Property(tries = 25, seed = "7")
  void agreesWithJGraphT(@ForAll long seed, @ForAll @IntRange(min = 5, max = 99) int percent) {
    EdgeList edges = withSinksAndLoops(seed);
    double damping = percent / 100.0;

    Map<Long, Double> ranks = Sparsifier.create().damping(damping).rank(edges);

    Map<Long, Double> expected = new PageRank<>(toJGraphT(edges), damping, 9999, 1e-15).getScores();
    assertThat(distance(ranks, expected)).isLessThan(1e-8);
  }

  @Test
  void undirectedRowsCountBothWays() {
    EdgeList once = EdgeList.of(new long[] {1, 2, 3}, new long[] {2, 3, 3}, new double[] {1, 4, 2});
    EdgeList twice =
        EdgeList.of(
            new long[] {1, 2, 2, 3, 3}, new long[] {2, 1, 3, 2, 3}, new double[] {1, 1, 4, 4, 2});

    Map<Long, Double> expected = new PageRank<>(toJGraphT(twice), 0.85, 9999, 1e-15).getScores();
    assertThat(distance(Sparsifier.create().undirected(true).rank(once), expected))
        .isLessThan(1e-8);
  }

  @Test
  void anEdgeListedBothWaysUpToRoundingCountsOnce() {
    long[] src = {1, 2, 2, 3, 1};
    long[] dst = {2, 1, 3, 2, 3};
    Sparsifier undirected = Sparsifier.create().undirected(true);

    // The time from 1 to 2 is one over their edge's rate. Weights that really differ add up.
    for (double back : new double[] {0.3, 0.1 + 0.2, 0.3f, 0.6}) {
      EdgeList edges = EdgeList.of(src, dst, new double[] {0.3, back, 4, 4, 1e-17});
      try (RandomWalk walk = undirected.rates(true).walk(edges)) {
        assertThat(1 / walk.hitting(2).get(1L)).isCloseTo(back < 0.5 ? 0.3 : 0.9, within(1e-7));
      }
    }
  }

  /** JGraphT has no personalised PageRank, so this one follows the walk step by step. */
  @Property(tries = 15, seed = "8")
  void personalisedRankIsTheWalkThatRestartsAtTheSource(@ForAll long seed) {
    EdgeList edges = withSinksAndLoops(seed);
    long source = edges.dst()[Math.floorMod(seed, edges.size())];
    Map<Long, Double> out = new HashMap<>();
    Map<Long, Double> walk = new HashMap<>();
    for (int i = 0; i < edges.size(); i++) {
      out.merge(edges.src()[i], edges.weight()[i], Double::sum);
      walk.put(edges.src()[i], 0.0);
      walk.put(edges.dst()[i], 0.0);
    }
    for (int step = 0; step < 300; step++) {
      Map<Long, Double> before = Map.copyOf(walk);
      walk.replaceAll((id, mass) -> id == source ? 1.0 : 0.0);
      for (int i = 0; i < edges.size(); i++) {
        long from = edges.src()[i];
        double flow = 0.85 * before.get(from) * edges.weight()[i] / out.get(from);
        walk.merge(edges.dst()[i], flow, Double::sum);
        walk.merge(source, -flow, Double::sum);
      }
    }

    assertThat(distance(Sparsifier.create().rank(edges, source), walk)).isLessThan(1e-8);
  }

  @Test
  void refusesAnUnknownSource() {
    assertThatThrownBy(() -> Sparsifier.create().rank(withSinksAndLoops(1), 12345))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("12345");
  }

  /** Vertices from 30 up are sinks, every tenth arc is a self-loop, and some arcs repeat. */
  private static EdgeList withSinksAndLoops(long seed) {
    Random random = new Random(seed);
    long[] src = random.longs(150, 0, 30).toArray();
    long[] dst = new long[src.length];
    Arrays.setAll(dst, i -> i % 10 == 0 ? src[i] : random.nextInt(40));
    return EdgeList.of(src, dst, random.doubles(src.length, -4, 4).map(Math::exp).toArray());
  }

  private static Graph<Long, DefaultWeightedEdge> toJGraphT(EdgeList edges) {
    Graph<Long, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    for (int i = 0; i < edges.size(); i++) {
      graph.addVertex(edges.src()[i]);
      graph.addVertex(edges.dst()[i]);
      graph.setEdgeWeight(graph.addEdge(edges.src()[i], edges.dst()[i]), edges.weight()[i]);
    }
    return graph;
  }

  private static double distance(Map<Long, Double> actual, Map<Long, Double> expected) {
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    return actual.keySet().stream()
        .mapToDouble(v -> Math.abs(actual.get(v) - expected.get(v)))
        .sum();
  }
}
