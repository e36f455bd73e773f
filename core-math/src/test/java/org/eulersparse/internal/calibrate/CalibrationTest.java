package org.eulersparse.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.pivot.CycleGraph;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  @Property(tries = 60, seed = "1")
  void aClosedChangeSumsToZeroAtEveryNodeAndLeavesWeightsPositive(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int arcs) {
    Random random = new Random(seed);
    CycleGraph graph =
        new CycleGraph(random.ints(arcs, 0, 15).toArray(), random.ints(arcs, 15, 30).toArray(), 30);
    double[] weight = random.doubles(arcs).map(x -> Math.pow(10, -6 * x)).toArray();
    double[] change = Arrays.stream(weight).map(w -> w * random.nextGaussian()).toArray();
    Calibration circulation =
        new Calibration(graph, change, Arrays.stream(weight).map(w -> w * w).toArray());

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

  @Property(tries = 30, seed = "1")
  void eachTailKeepsItsTotalOfEveryVariable(@ForAll long seed) {
    Random random = new Random(seed);
    int arcs = 400;
    CycleGraph graph =
        new CycleGraph(random.ints(arcs, 0, 10).toArray(), random.ints(arcs, 10, 20).toArray(), 20);
    double[] length = random.doubles(arcs).toArray();
    double[] square = Arrays.stream(length).map(x -> x * x).toArray();
    // Unchecked, this would take about 6 from each tail's total length. One variable is redundant.
    double[] change = Arrays.stream(length).map(x -> random.nextGaussian() - 2 * x).toArray();
    Calibration calibration =
        new Calibration(
            graph, change, random.doubles(arcs, 1, 3).toArray(), length, square, length);

    calibration.project();
    calibration.close(
        1, random.doubles(arcs, -3, -2).toArray(), random.doubles(arcs, 2, 3).toArray());
    assertThat(Arrays.stream(change).map(Math::abs).average().orElseThrow()).isGreaterThan(0.6);
    for (double[] variable : List.of(length, square)) {
      double[] totals = new double[10];
      for (int arc = 0; arc < arcs; arc++) {
        totals[graph.tail()[arc]] += change[arc] * variable[arc];
      }
      assertThat(totals).containsExactly(new double[10], within(0.2));
    }
  }

  /** With two arcs, a tail that had to keep its sum and its total could not move. */
  @Test
  void tailsWithFewArcsMoveAndKeepTheirTotalTogether() {
    Random random = new Random(1);
    int arcs = 400;
    CycleGraph graph =
        new CycleGraph(
            IntStream.range(0, arcs).map(arc -> arc / 2).toArray(),
            random.ints(arcs, 200, 205).toArray(),
            205);
    double[] length = random.doubles(arcs).toArray();
    double[] change = Arrays.stream(length).map(x -> random.nextGaussian() - 2 * x).toArray();

    new Calibration(graph, change, random.doubles(arcs, 1, 3).toArray(), length).project();
    assertThat(Arrays.stream(change).map(Math::abs).average().orElseThrow()).isGreaterThan(0.3);
    // Unchecked, the total would fall by about 30.
    assertThat(IntStream.range(0, arcs).mapToDouble(arc -> change[arc] * length[arc]).sum())
        .isCloseTo(0, within(0.3));
  }

  @Test
  void onOneCycleTheProjectionIsTheAlternatingMean() {
    CycleGraph square = new CycleGraph(new int[] {0, 1, 1, 0}, new int[] {2, 2, 3, 3}, 4);
    double[] change = {4, 0, 0, 0};

    new Calibration(square, change, new double[] {1, 1, 1, 1}).project();
    assertThat(change).containsExactly(new double[] {1, -1, 1, -1}, within(1e-12));
  }
}
