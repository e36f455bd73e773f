package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.pivot.CycleGraph;
import org.junit.jupiter.api.Test;

class CirculationTest {
  @Property(tries = 60, seed = "1")
  void aClosedChangeSumsToZeroAtEveryNodeAndLeavesWeightsPositive(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int arcs) {
    Random random = new Random(seed);
    CycleGraph graph =
        new CycleGraph(random.ints(arcs, 0, 15).toArray(), random.ints(arcs, 15, 30).toArray(), 30);
    double[] weight = random.doubles(arcs).map(x -> Math.pow(10, -6 * x)).toArray();
    double[] change = Arrays.stream(weight).map(w -> w * random.nextGaussian()).toArray();
    Circulation circulation =
        new Circulation(graph, change, Arrays.stream(weight).map(w -> w * w).toArray());

    circulation.project();
    circulation.close(1, Arrays.stream(weight).map(w -> -0.6 * w).toArray(), weight);
    double[] sums = new double[30];
    for (int arc = 0; arc < arcs; arc++) {
      sums[graph.tail()[arc]] += change[arc];
      sums[graph.head()[arc]] += change[arc];
      assertThat(weight[arc] + change[arc]).isPositive();
    }
    assertThat(sums).containsExactly(new double[30], within(1e-14));
  }

  @Test
  void onOneCycleTheProjectionIsTheAlternatingMean() {
    CycleGraph square = new CycleGraph(new int[] {0, 1, 1, 0}, new int[] {2, 2, 3, 3}, 4);
    double[] change = {4, 0, 0, 0};

    new Circulation(square, change, new double[] {1, 1, 1, 1}).project();
    assertThat(change).containsExactly(new double[] {1, -1, 1, -1}, within(1e-12));
  }
}
