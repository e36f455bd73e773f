package org.eulersparse.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparsifyingTest {
  @Property(tries = 60, seed = "1")
  void everyRunKeepsThePromises(
      @ForAll @IntRange(min = 12, max = 40) int vertices,
      @ForAll long seed,
      @ForAll Balance balance,
      @ForAll Cycles cycles,
      @ForAll boolean steered,
      @ForAll boolean smallBlocks) {
    List<Arc> arcs = TestGraphs.random(vertices, 0.7, seed);
    Options options =
        Options.DEFAULT
            .with(new Goal.Keep(0.6))
            .with(balance)
            .with(cycles)
            .with(steered ? Effort.NORMAL : Effort.FAST)
            .withSeed(seed);
    Tuning tuning = smallBlocks ? new Tuning(100) : Tuning.DEFAULT;
    Run.of(
            new MemoryEngine(1),
            tuning,
            3,
            balance == Balance.NONE ? TestGraphs.bothWays(arcs) : arcs,
            options)
        .assertPromises();
  }

  @ParameterizedTest
  @EnumSource(Effort.class)
  void theOutputDependsOnTheArcsAlone(Effort effort) {
    List<Arc> arcs = TestGraphs.join(TestGraphs.random(40, 0.5, 1), TestGraphs.random(40, 0.5, 2));
    Options options = Options.DEFAULT.with(new Goal.Keep(0.3)).with(effort);
    Tuning small = new Tuning(200);
    Run first = Run.of(new MemoryEngine(1), small, 1, arcs, options);
    assertThat(
            Run.of(new MemoryEngine(2), small, 7, TestGraphs.shuffled(arcs, 5), options).output())
        .isEqualTo(first.output());
    assertThat(Run.of(new MemoryEngine(2), small, 1, arcs, options.withSeed(2)).output())
        .isNotEqualTo(first.output());
  }

  /** With so few arcs to remove, steered rounds lose on some seeds. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void normalBeatsFastOnASparseGraph(long seed) {
    List<Arc> arcs = TestGraphs.family(Family.WEB, 200, 8, 1);
    Options options = Options.DEFAULT.with(new Goal.Keep(0.9)).withSeed(seed);
    assertThat(Run.of(arcs, options).assertPromises())
        .isLessThan(0.99 * Run.of(arcs, options.with(Effort.FAST)).assertPromises());
  }

  @Test
  void aCompleteGraphGetsTheRamanujanError() {
    int n = 150;
    double keep = 0.2;
    double expected = 2 * Math.sqrt((1 - keep) / (keep * (n - 1)));
    Run run = Run.of(TestGraphs.clique(0, n), Run.FAST.with(new Goal.Keep(keep)));
    assertThat(run.assertPromises()).isCloseTo(expected, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"FAST, 0.1", "FAST, 0.4", "NORMAL, 0.1", "NORMAL, 0.4"})
  void epsilonIsMetClosely(Effort effort, double epsilon) {
    Run run =
        Run.of(
            TestGraphs.random(90, 0.8, 6),
            Options.DEFAULT.with(effort).with(new Goal.Epsilon(epsilon)));
    assertThat(run.assertPromises()).isBetween(0.9 * epsilon, epsilon);
  }

  @Test
  void aLooseEpsilonEndsAtTheSmallestSize() {
    Run run = Run.of(TestGraphs.clique(0, 30), Run.FAST.with(new Goal.Epsilon(1000)));
    run.assertPromises();
    assertThat(run.output()).hasSizeLessThan(60);
  }

  @Test
  void anErrorOfOneGetsAWarning() {
    Run run =
        Run.of(
            TestGraphs.family(Family.CLUSTERED, 200, 20, 1), Run.FAST.with(new Goal.MaxArcs(400)));
    assertThat(run.assertPromises()).isGreaterThan(1);
    assertThat(run.figures().warnings()).anyMatch(warning -> warning.contains("bounds nothing"));
  }

  @ParameterizedTest
  @EnumSource(
      value = Effort.class,
      names = {"FAST", "NORMAL"})
  void undirectedEdgesAreWrittenOnce(Effort effort) {
    List<Arc> edges =
        TestGraphs.random(50, 0.8, 7).stream()
            .filter(arc -> Integer.parseInt(arc.src()) <= Integer.parseInt(arc.dst()))
            .toList();
    Options options = Options.DEFAULT.with(effort).with(new Goal.Keep(0.3)).withUndirected(true);
    Run run = Run.of(edges, options);
    run.assertPromises();
    assertThat(Run.of(TestGraphs.bothWays(edges), options).figures().input())
        .isEqualTo(run.figures().input());
    assertThat(
            Run.of(TestGraphs.bothWays(edges), options.withUndirected(false)).figures().warnings())
        .anyMatch(warning -> warning.contains("--undirected"));
  }

  @ParameterizedTest
  @EnumSource(
      value = Family.class,
      names = {"LOLLIPOP", "CLIQUES", "GRID", "MULTISCALE", "HUB"})
  void badlyConditionedGraphs(Family family) {
    Run.of(
            TestGraphs.family(family, 240, 14, 1),
            Options.DEFAULT.with(new Goal.Keep(0.85)).with(Balance.NONE))
        .assertPromises();
  }

  @Test
  void aBridgeBeyondTheSolversReachSurvives() {
    List<Arc> bridge = TestGraphs.bothWays(List.of(Arc.of(0, 20, 1e-40), Arc.of(1, 21, 1e-40)));
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.join(TestGraphs.clique(0, 20), TestGraphs.clique(20, 20)), bridge);
    assertThat(Run.of(arcs, Options.DEFAULT.with(new Goal.Keep(0.5))).output()).containsAll(bridge);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 29, 45})
  void aSizeOutOfReachNamesTheSmallest(long arcs) {
    assertThatThrownBy(
            () ->
                Run.of(
                    TestGraphs.random(30, 0.9, 8).stream()
                        .filter(arc -> !arc.src().equals(arc.dst()))
                        .toList(),
                    Options.DEFAULT.with(new Goal.MaxArcs(arcs))))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".*smallest size is about (59|60) arcs.*");
  }

  @Test
  void theSmallestSizeCanBeReached() {
    List<Arc> arcs =
        TestGraphs.random(30, 0.9, 8).stream().filter(arc -> !arc.src().equals(arc.dst())).toList();
    assertThat(Run.of(arcs, Options.DEFAULT.with(new Goal.MaxArcs(60))).output())
        .hasSizeBetween(59, 60);
  }
}
