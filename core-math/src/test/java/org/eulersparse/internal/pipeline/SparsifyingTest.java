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
import org.eulersparse.Method;
import org.eulersparse.Report;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.report.Origin;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.report.SparsifyReport;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Dense;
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
            .with(Options.KEEP, 0.6)
            .with(Options.BALANCE, balance)
            .with(Options.CYCLES, cycles)
            .with(Options.EFFORT, steered ? Effort.NORMAL : Effort.FAST)
            .with(Options.SEED, seed);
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
    Options options = Options.DEFAULT.with(Options.KEEP, 0.3).with(Options.EFFORT, effort);
    Tuning small = new Tuning(200);
    Run first = Run.of(new MemoryEngine(1), small, 1, arcs, options);
    assertThat(
            Run.of(new MemoryEngine(2), small, 7, TestGraphs.shuffled(arcs, 5), options).output())
        .isEqualTo(first.output());
    assertThat(Run.of(new MemoryEngine(2), small, 1, arcs, options.with(Options.SEED, 2L)).output())
        .isNotEqualTo(first.output());
  }

  /** With so few arcs to remove, steered rounds lose on some seeds. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void normalBeatsFastOnASparseGraph(long seed) {
    List<Arc> arcs = TestGraphs.family(Family.WEB, 200, 8, 1);
    Options options = Options.DEFAULT.with(Options.KEEP, 0.9).with(Options.SEED, seed);
    assertThat(Run.of(arcs, options).assertPromises())
        .isLessThan(
            0.99 * Run.of(arcs, options.with(Options.EFFORT, Effort.FAST)).assertPromises());
  }

  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"GUIDED", "TOGGLE"})
  void degreesAreKeptOnAGraphWithoutCycles(Method method) {
    List<Arc> arcs =
        TestGraphs.random(50, 0.8, 3).stream()
            .filter(arc -> Integer.parseInt(arc.src()) < Integer.parseInt(arc.dst()))
            .toList();
    Run run =
        Run.of(
            arcs,
            Options.DEFAULT
                .with(Options.BALANCE, Balance.DEGREES)
                .with(Options.METHOD, method)
                .with(Options.KEEP, 0.4));
    assertThat(run.figures().balancing().mode()).isEqualTo(Balance.DEGREES);
    assertThat(run.assertPromises()).isBetween(0.01, 1.0);
  }

  /** A balance is named exactly if what it keeps has moved, by the dense formulas. */
  @ParameterizedTest
  @CsvSource({
    "NONE, ALTERNATING",
    "PAGERANK, ALTERNATING",
    "STATIONARY, ALTERNATING",
    "DEGREES, ALTERNATING",
    "PAGERANK, ANY"
  })
  void whatIsNotKeptIsNamedWithItsBalance(Balance balance, Cycles cycles) {
    List<Arc> random = TestGraphs.random(25, 0.7, 4);
    List<Arc> arcs = balance == Balance.NONE ? TestGraphs.bothWays(random) : random;
    Options options =
        Run.FAST
            .with(Options.BALANCE, balance)
            .with(Options.CYCLES, cycles)
            .with(Options.KEEP, 0.5);
    Run run = Run.of(arcs, options);
    RunLog log = new RunLog("memory", 1, List.of(), List.of());
    Report report = new SparsifyReport(run.figures(), log, new Origin("in", "out", "command"));
    String line =
        report
            .toString()
            .lines()
            .filter(text -> text.startsWith("not kept"))
            .findFirst()
            .orElseThrow();

    for (Balance other : List.of(Balance.PAGERANK, Balance.STATIONARY, Balance.DEGREES)) {
      boolean moved =
          new Dense(arcs, other, options.damping()).judge(run.output()).inDrift() > 1e-6;
      String flag = "--balance " + Words.of(other);
      assertThat(line.contains(flag)).as("%s in %s", flag, line).isEqualTo(moved);
      assertThat(report.toHtml().contains("(use " + flag)).as(flag).isEqualTo(moved);
      assertThat(report.toJson().contains("(use " + flag)).as(flag).isEqualTo(moved);
    }
  }

  @Test
  void aCompleteGraphGetsTheRamanujanError() {
    int n = 150;
    double keep = 0.2;
    double expected = 2 * Math.sqrt((1 - keep) / (keep * (n - 1)));
    Run run = Run.of(TestGraphs.clique(0, n), Run.FAST.with(Options.KEEP, keep));
    assertThat(run.assertPromises()).isCloseTo(expected, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"FAST, 0.1", "FAST, 0.4", "NORMAL, 0.1", "NORMAL, 0.4"})
  void epsilonIsMetClosely(Effort effort, double epsilon) {
    Run run =
        Run.of(
            TestGraphs.random(90, 0.8, 6),
            Options.DEFAULT.with(Options.EFFORT, effort).with(Options.EPSILON, epsilon));
    assertThat(run.assertPromises()).isBetween(0.9 * epsilon, epsilon);
  }

  @Test
  void aLooseEpsilonEndsAtTheSmallestSize() {
    Run run = Run.of(TestGraphs.clique(0, 30), Run.FAST.with(Options.EPSILON, 1000.0));
    run.assertPromises();
    assertThat(run.output()).hasSizeLessThan(60);
  }

  @Test
  void anErrorOfOneGetsAWarning() {
    Run run =
        Run.of(
            TestGraphs.family(Family.CLUSTERED, 200, 20, 1), Run.FAST.with(Options.MAX_ARCS, 400L));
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
    Options options =
        Options.DEFAULT
            .with(Options.EFFORT, effort)
            .with(Options.KEEP, 0.3)
            .with(Options.UNDIRECTED, true);
    Run run = Run.of(edges, options);
    run.assertPromises();
    assertThat(Run.of(TestGraphs.bothWays(edges), options).figures().input())
        .isEqualTo(run.figures().input());
    assertThat(
            Run.of(TestGraphs.bothWays(edges), options.with(Options.UNDIRECTED, false))
                .figures()
                .warnings())
        .anyMatch(warning -> warning.contains("--undirected"));
  }

  @ParameterizedTest
  @EnumSource(
      value = Family.class,
      names = {"LOLLIPOP", "CLIQUES", "GRID", "MULTISCALE", "HUB"})
  void badlyConditionedGraphs(Family family) {
    Run.of(
            TestGraphs.family(family, 240, 14, 1),
            Options.DEFAULT.with(Options.KEEP, 0.85).with(Options.BALANCE, Balance.NONE))
        .assertPromises();
  }

  @Test
  void aBridgeBeyondTheSolversReachSurvives() {
    List<Arc> bridge = TestGraphs.bothWays(List.of(Arc.of(0, 20, 1e-40), Arc.of(1, 21, 1e-40)));
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.join(TestGraphs.clique(0, 20), TestGraphs.clique(20, 20)), bridge);
    assertThat(Run.of(arcs, Options.DEFAULT.with(Options.KEEP, 0.5)).output()).containsAll(bridge);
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
                    Options.DEFAULT.with(Options.MAX_ARCS, (long) arcs)))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".*smallest size is about (59|60) arcs.*");
  }

  @Test
  void theSmallestSizeCanBeReached() {
    List<Arc> arcs =
        TestGraphs.random(30, 0.9, 8).stream().filter(arc -> !arc.src().equals(arc.dst())).toList();
    assertThat(Run.of(arcs, Options.DEFAULT.with(Options.MAX_ARCS, 60L)).output())
        .hasSizeBetween(59, 60);
  }
}
