package org.eulersparse.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.NotConvergedException;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.TestGraphs;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
  private static final Tuning SMALL = new Tuning(4096);

  private final Engine engine = new MemoryEngine(1);

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  @Test
  void theGamblerWinsOnceIn1e60() {
    int goal = 100;
    Walk walk = new Walk(engine, new Tuning(64), path(goal, 1, 4), false);
    int[] labels = IntStream.rangeClosed(0, goal).map(v -> v % goal == 0 ? v : -1).toArray();
    double[] wins = walk.absorption(labels).get(goal);

    Walk.assertRelative(
        wins, values(goal + 1, v -> (Math.pow(4, v) - 1) / (Math.pow(4, goal) - 1)));
    assertThat(wins[1]).isBetween(1e-60, 1e-59);
  }

  @Test
  void aFairGameOverManyTasksLastsTheProductOfTheFortunes() {
    int goal = 20_000;
    Walk walk = new Walk(engine, SMALL, path(goal, 1, 1), false);

    Walk.assertRelative(walk.hitting(0, goal), values(goal + 1, v -> (double) v * (goal - v)));
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "4, 1"})
  void aQueueIsGeometricFarBelowTheSmallestDouble(double up, double down) {
    int last = 6000;
    Walk walk = new Walk(engine, SMALL, path(last, up, down), true);

    Walk.assertRelative(
        walk.stationary(),
        values(last + 1, v -> Math.max(1e-200, 0.75 * Math.pow(0.25, up < down ? v : last - v))));
  }

  @Test
  void aTimeBeyondTheRangeOfDoublesIsNoResult() {
    Walk walk = new Walk(engine, SMALL, path(600, 1, 4), false);

    assertThatThrownBy(() -> walk.hitting(600))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("64-bit floats");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 9000})
  void aPeriodicRing(int length) {
    Walk walk = new Walk(engine, SMALL, TestGraphs.cycle(length), false);

    Walk.assertRelative(walk.stationary(), values(length, v -> 1.0 / length));
    Walk.assertRelative(walk.hitting(0), values(length, v -> (length - v) % length));
    Walk.assertRelative(walk.commute(new int[] {0, 1}, new int[] {1, 1}), new double[] {length, 0});
    double damping = 0.999999;
    Walk.assertRelative(
        Arrays.stream(walk.rank(damping, 0)).mapToDouble(row -> row[0]).toArray(),
        values(
            length,
            v -> Math.pow(damping, v) * (1 - damping) / -Math.expm1(length * Math.log(damping))));
  }

  /** Cliques of 20 are eliminated exactly, and those of 200 by samples, in one task or many. */
  @ParameterizedTest
  @CsvSource({"20, 4194304", "200, 4194304", "200, 16384"})
  void twoCliquesJoinedBy1e12(int size, int blockArcs) {
    double there = 1e-12;
    double back = 3e-12;
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.sites(2, size), List.of(Arc.of(0, size, there), Arc.of(size, 0, back)));
    Walk walk = new Walk(engine, new Tuning(blockArcs), arcs, true);

    Walk.assertRelative(walk.stationary(), values(2 * size, v -> (v < size ? 0.75 : 0.25) / size));
    Walk.assertRelative(
        walk.hitting(size),
        values(2 * size, v -> v == size ? 0 : v > size ? 1 : size / there + (v > 0 ? 1 : 0)));
    double volume = 4.0 * size;
    Walk.assertRelative(
        walk.commute(new int[] {0, 1, size + 1}, new int[] {size, 2, size + 2}),
        new double[] {volume / back, volume * 2 / size / 3, volume * 2 / size});
  }

  @ParameterizedTest
  @ValueSource(ints = {4096, 1 << 22})
  void theReturnTimeIsOneOverTheProbability(int blockArcs) {
    List<Arc> arcs = Walk.torus(150, 100, 3);
    Walk walk = new Walk(engine, new Tuning(blockArcs), arcs, false);
    double probability = walk.stationary()[0];
    assertThat(walk.statistics().passes()).isBetween(10L, 80L);
    double[] times = walk.hitting(0);

    double right = arcs.get(0).weight();
    double down = arcs.get(1).weight();
    assertThat(1 + (right * times[1] + down * times[150]) / (right + down))
        .isCloseTo(1 / probability, withinPercentage(1e-6));
  }

  @Test
  void commuteTimeIsVolumeTimesResistance() {
    // On a square torus every edge has the same resistance, and all of them sum to n - 1.
    int side = 70;
    int n = side * side;
    Walk walk = new Walk(engine, SMALL, TestGraphs.bothWays(Walk.torus(side, 1, 1)), false);
    int[] src = IntStream.range(0, 20).map(i -> 211 * i).toArray();

    Walk.assertRelative(
        walk.commute(src, Arrays.stream(src).map(v -> v + side).toArray()),
        values(src.length, i -> 4.0 * n * (n - 1) / (2.0 * n)));
  }

  @Test
  void manySmallClassesShareTheirSolves() {
    // Vertex 3i leaves for its own two-cycle, or for a sink that all share.
    int count = 3000;
    List<Arc> arcs = new ArrayList<>();
    for (int v = 0; v < 3 * count; v += 3) {
      arcs.addAll(
          List.of(
              Arc.of(v, v + 1, 1),
              Arc.of(v, 3 * count, 3),
              Arc.of(v + 1, v + 2, 1),
              Arc.of(v + 2, v + 1, 1)));
    }
    Walk walk = new Walk(engine, SMALL, arcs, false);
    int[] classes = walk.classes();

    Walk.assertRelative(
        walk.stationary(), values(3 * count + 1, v -> v == 3 * count ? 1 : v % 3 == 0 ? 0 : 0.5));
    int[] firsts = IntStream.range(0, count).map(i -> 3 * i + 1).toArray();
    Walk.assertRelative(
        walk.commute(firsts, Arrays.stream(firsts).map(v -> v + 1).toArray()),
        values(count, i -> 2));
    Map<Integer, double[]> chances = walk.absorption(classes);
    for (int v = 0; v < 3 * count; v += 3) {
      assertThat(chances.get(classes[v + 1])[v]).isEqualTo(0.25);
      assertThat(chances.get(3 * count)[v]).isEqualTo(0.75);
    }
    assertThat(walk.statistics().factors()).isEqualTo(2);
    assertThat(walk.statistics().passes()).isLessThan(30);
  }

  @Test
  void badInputNamesItsCause() {
    List<Arc> fan = IntStream.rangeClosed(1, 15_000).mapToObj(v -> Arc.of(0, v, 1)).toList();
    Walk walk = new Walk(engine, Tuning.DEFAULT, fan, false);
    double[] b = values(walk.size(), v -> v == 77 ? 1 : 0);

    assertThatThrownBy(walk::hitting)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("targets is empty");
    assertThatThrownBy(() -> walk.absorption(walk.classes()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("15,000 targets", "Group the targets");
    for (boolean transpose : new boolean[] {false, true}) {
      assertThatThrownBy(() -> walk.solve(b, transpose))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("no solution", "\"77\"");
    }
  }

  private static List<Arc> path(int last, double up, double down) {
    return IntStream.range(0, last)
        .boxed()
        .flatMap(v -> Stream.of(Arc.of(v, v + 1, up), Arc.of(v + 1, v, down)))
        .toList();
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
