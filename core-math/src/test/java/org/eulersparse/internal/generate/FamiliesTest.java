package org.eulersparse.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FamiliesTest {
  private record Arc(int src, int dst, double weight) {}

  private static List<Arc> arcs(Family family, int vertices, int degree, long seed, int shard) {
    List<Arc> arcs = new ArrayList<>();
    try (Engine engine = new MemoryEngine(2)) {
      Shards<Rows> shards = Families.generate(engine, family, vertices, degree, seed, shard);
      for (Rows rows : shards.collect((index, value) -> value)) {
        for (int i = 0; i < rows.size(); i++) {
          arcs.add(
              new Arc((int) rows.src().number(i), (int) rows.dst().number(i), rows.value()[i]));
        }
      }
    }
    return arcs;
  }

  private static List<Arc> arcs(Family family, int vertices, int degree) {
    return arcs(family, vertices, degree, 1, Rows.BATCH);
  }

  @Property(tries = 300, seed = "1")
  void graphsAreSimpleBalancedAndIndependentOfSharding(
      @ForAll Family family,
      @ForAll @IntRange(min = 2, max = 120) int vertices,
      @ForAll @IntRange(min = 1, max = 40) int degree,
      @ForAll long seed) {
    List<Arc> arcs = arcs(family, vertices, degree, seed, 50);
    assertThat(arcs).isEqualTo(arcs(family, vertices, degree, seed, Rows.BATCH));
    assertThat(arcs).allMatch(arc -> arc.src() != arc.dst() && arc.weight() > 0);
    assertThat(arcs.stream().map(arc -> arc.src() * vertices + arc.dst()).distinct().count())
        .isEqualTo(arcs.size());
    double[] excess = new double[vertices];
    for (Arc arc : arcs) {
      excess[arc.src()] += arc.weight();
      excess[arc.dst()] -= arc.weight();
    }
    if (family != Family.WEB) {
      assertThat(Arrays.stream(excess).map(Math::abs).max().orElseThrow()).isLessThan(1e-12);
    }
  }

  @Property(tries = 100, seed = "1")
  void permutationsAreBijections(@ForAll long key, @ForAll @IntRange(min = 1, max = 600) int size) {
    assertThat(
            IntStream.range(0, size).map(i -> Permutations.apply(key, size, i)).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
  }

  @ParameterizedTest
  @EnumSource(names = "COMPLETE", mode = EnumSource.Mode.EXCLUDE)
  void graphsAreConnected(Family family) {
    var graph = new SimpleDirectedGraph<Integer, DefaultEdge>(DefaultEdge.class);
    IntStream.range(0, 500).forEach(graph::addVertex);
    arcs(family, 500, 20).forEach(arc -> graph.addEdge(arc.src(), arc.dst()));
    assertThat(new ConnectivityInspector<>(graph).isConnected()).isTrue();
  }

  @Test
  void regularFamiliesHaveTheirClosedFormSizes() {
    assertThat(arcs(Family.COMPLETE, 30, 1)).hasSize(30 * 29);
    assertThat(arcs(Family.CLIQUES, 70, 9)).hasSize(7 * 10 * 9 + 2 * 6);
    assertThat(arcs(Family.GRID, 144, 4)).hasSize(4 * 12 * 11);
    assertThat(arcs(Family.GRID, 144, 8)).hasSize(4 * 12 * 11 + 4 * 11 * 11);
  }

  @ParameterizedTest
  @CsvSource({"EULERIAN,1", "CLUSTERED,3", "GEOMETRIC,8", "MULTISCALE,8", "WEB,20"})
  void randomFamiliesHaveAboutTheDegreeAndFollowTheSeed(Family family, double percent) {
    List<Arc> arcs = arcs(family, 3000, 40);
    assertThat(arcs.size() / 3000.0).isCloseTo(40, withinPercentage(percent));
    assertThat(arcs.equals(arcs(family, 3000, 40, 2, Rows.BATCH))).isFalse();
  }

  /** A random d-regular digraph has second singular value near the Ramanujan 2 sqrt(d - 1). */
  @Test
  void theRandomEulerianGraphIsAnExpander() {
    List<Arc> arcs = arcs(Family.EULERIAN, 2048, 16);
    double[] x = new Random(1).doubles(2048).toArray();
    double squared = 0;
    for (int step = 0; step < 100; step++) {
      double mean = Arrays.stream(x).average().orElseThrow();
      double norm = Math.sqrt(Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum());
      double[] y = new double[x.length];
      for (Arc arc : arcs) {
        y[arc.src()] += arc.weight() * (x[arc.dst()] - mean) / norm;
      }
      squared = Arrays.stream(y).map(v -> v * v).sum();
      Arrays.fill(x, 0);
      for (Arc arc : arcs) {
        x[arc.dst()] += arc.weight() * y[arc.src()];
      }
    }
    assertThat(Math.sqrt(squared)).isCloseTo(2 * Math.sqrt(15), withinPercentage(5));
  }

  @Test
  void hardFamiliesHaveTheirTraits() {
    List<Arc> hub = arcs(Family.HUB, 5000, 40);
    assertThat(hub.stream().filter(arc -> arc.src() == 4999 || arc.dst() == 4999).count() * 2.0)
        .isCloseTo(hub.size(), withinPercentage(2));

    var weights =
        arcs(Family.MULTISCALE, 2000, 100).stream().mapToDouble(Arc::weight).summaryStatistics();
    assertThat(weights.getMax() / weights.getMin()).isGreaterThan(1e12);

    assertThat(arcs(Family.LOLLIPOP, 1000, 30).stream().filter(arc -> arc.src() >= 500).count())
        .isEqualTo(2 * 500 - 8);
  }

  @Test
  void theWebHasSinksAndHeavyTails() {
    int[] out = new int[5000];
    int[] in = new int[5000];
    for (Arc arc : arcs(Family.WEB, 5000, 20)) {
      out[arc.src()]++;
      in[arc.dst()]++;
    }
    assertThat(Arrays.stream(out).filter(degree -> degree == 0).count()).isBetween(180L, 320L);
    assertThat(Arrays.stream(out).max().orElseThrow()).isGreaterThan(200);
    assertThat(Arrays.stream(in).max().orElseThrow()).isGreaterThan(1000);
  }

  @Test
  void badRequestsNameTheirCause() {
    Sparsifier api = Sparsifier.create();
    assertThat(api.generate("Web", 9, 2).size()).isPositive();
    assertThatThrownBy(() -> api.generate("tree", 9, 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'tree'", "clustered");
    assertThatThrownBy(() -> api.generate("grid", 1, 4)).hasMessageStartingWith("vertices must");
    assertThatThrownBy(() -> api.generate("grid", 9, 0)).hasMessageStartingWith("degree must");
  }
}
