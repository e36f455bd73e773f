package org.eulersparse.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.Balance;
import org.eulersparse.EdgeList;
import org.eulersparse.Sparsifier;
import org.junit.jupiter.api.Test;

/** A baseline that is wrong would flatter the product, so the baselines are tested too. */
class BaselinesTest {
  private static EdgeList generate(String family, int vertices, int degree) {
    return Sparsifier.create().generate(family, vertices, degree);
  }

  @Test
  void leveragesObeyFostersTheorem() {
    EdgeList graph = generate("clustered", 120, 20);
    for (Balance balance : List.of(Balance.NONE, Balance.STATIONARY)) {
      assertThat(Arrays.stream(new Baselines(graph, balance).leverage()).sum())
          .isCloseTo(119, within(1e-6));
    }
  }

  @Test
  void balancedFlowsAreEulerian() {
    EdgeList web = generate("web", 200, 10);
    Flow steady = Flow.of(web, Balance.STATIONARY);
    assertThat(steady.sums(steady.src(), steady.weight()))
        .containsExactly(steady.sums(steady.dst(), steady.weight()), within(1e-9));
    Flow ranked = Flow.of(web, Balance.PAGERANK);
    double[] out = ranked.sums(ranked.src(), ranked.weight());
    Arrays.setAll(out, v -> out[v] + (2 * ranked.restart()[v] - 1) - 1);
    assertThat(out).containsExactly(ranked.sums(ranked.dst(), ranked.weight()), within(1e-7));
  }

  @Test
  void estimatedLeveragesAreCloseToExactOnes() {
    EdgeList web = generate("web", 200, 10);
    double[] exact = new Baselines(web, Balance.PAGERANK).leverage();
    double[] estimated = new Baselines(web, Balance.PAGERANK, 0).leverage();
    assertThat(IntStream.range(0, exact.length).mapToDouble(arc -> estimated[arc] / exact[arc]))
        .allMatch(ratio -> ratio > 0.5 && ratio < 2);
  }

  @Test
  void rescalingRepairsTheDegreesOfASampleOfTheRightSize() {
    Baselines baselines = new Baselines(generate("complete", 101, 100), Balance.NONE);
    EdgeList sample = baselines.sample(0.25, 1);
    assertThat((double) sample.size()).isCloseTo(2525, withinPercentage(8));
    assertThat(Arrays.stream(sample.weight())).allMatch(weight -> Math.abs(weight - 4) < 1e-6);
    Flow rescaled = Flow.of(baselines.rescaled(0.25, 1), Balance.NONE);
    for (int[] ends : List.of(rescaled.src(), rescaled.dst())) {
      assertThat(Arrays.stream(rescaled.sums(ends, rescaled.weight())))
          .allMatch(sum -> Math.abs(sum - 100) < 1e-9);
    }
  }
}
