package org.eulersparse.internal.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Run#assertPromises} compares the strong components by JGraphT, and checks the size. */
class ConnectedThinningTest {
  private static final Options HALF =
      Run.FAST.with(Options.BALANCE, Balance.DEGREES).with(Options.KEEP, 0.5);
  private static final List<Arc> TIED = TestGraphs.weaklyTied(4, 12, 0.01, 1);

  @Property(tries = 40, seed = "1")
  void weakTiesSurvive(
      @ForAll @IntRange(min = 2, max = 5) int cliques,
      @ForAll long seed,
      @ForAll boolean pageRank,
      @ForAll Cycles cycles,
      @ForAll boolean smallBlocks) {
    // The arc to a sink makes a second strong component, which must not be mistaken for a piece.
    List<Arc> arcs =
        TestGraphs.join(TestGraphs.weaklyTied(cliques, 12, 0.01, seed), List.of(Arc.of(0, 99, 1)));
    Options options =
        HALF.with(Options.BALANCE, pageRank ? Balance.PAGERANK : Balance.DEGREES)
            .with(Options.CYCLES, cycles)
            .with(Options.SEED, seed);
    Run.of(new MemoryEngine(1), smallBlocks ? new Tuning(60) : Tuning.DEFAULT, 2, arcs, options)
        .assertPromises();
  }

  @ParameterizedTest
  @EnumSource(Effort.class)
  void everyEffortIsRepaired(Effort effort) {
    assertRepaired(TIED, HALF.with(Options.EFFORT, effort), Tuning.DEFAULT).assertPromises();
  }

  @Test
  void anErrorBoundHoldsForTheRepairedResult() {
    assertRepaired(
            TIED,
            Run.FAST.with(Options.BALANCE, Balance.DEGREES).with(Options.EPSILON, 0.6),
            Tuning.DEFAULT)
        .assertPromises();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-14, 1e-40})
  void tiesBelowRoundingComeBack(double tie) {
    Run run = assertRepaired(TestGraphs.weaklyTied(3, 12, tie, 2), HALF, Tuning.DEFAULT);
    run.assertPromises();
    assertThat(run.output()).anyMatch(arc -> arc.weight() <= tie && arc.weight() >= tie / 16);
  }

  @Test
  void corridorsTooLargeForATaskAreSearchedInBatches() {
    assertRepaired(TestGraphs.weaklyTied(8, 12, 0.01, 3), HALF, new Tuning(16, 400))
        .assertPromises();
  }

  @Test
  void toggledIntegersStayIntegers() {
    List<Arc> arcs = TestGraphs.scaled(TestGraphs.weaklyTied(4, 12, 1.0 / 64, 1), 64);
    Run run = assertRepaired(arcs, HALF.with(Options.METHOD, Method.TOGGLE), Tuning.DEFAULT);
    run.assertPromises();
    assertThat(run.output()).allMatch(arc -> arc.weight() == Math.rint(arc.weight()));
  }

  /** Pivots on equal weights remove several edges at once, and a cut may be among them. */
  @Test
  void anUndirectedGraphStaysConnected() {
    List<Arc> edges =
        TestGraphs.sites(30, 4).stream()
            .filter(arc -> Integer.parseInt(arc.src()) < Integer.parseInt(arc.dst()))
            .toList();
    Options options = Run.FAST.with(Options.UNDIRECTED, true).with(Options.KEEP, 0.7);
    for (long seed = 0; seed < 4; seed++) {
      assertRepaired(edges, options.with(Options.SEED, seed), Tuning.DEFAULT).assertPromises();
    }
  }

  @Test
  void verifyCountsTheComponentsButAcceptsASplit() {
    List<Arc> split = TestGraphs.bothWays(List.of(Arc.of(0, 1, 1.5), Arc.of(2, 3, 1.5)));
    List<Arc> square =
        TestGraphs.bothWays(
            List.of(Arc.of(0, 1, 1), Arc.of(1, 2, 0.5), Arc.of(2, 3, 1), Arc.of(3, 0, 0.5)));
    try (Engine engine = new MemoryEngine(1)) {
      Figures.Verification verdict =
          Run.pipeline(engine, Tuning.DEFAULT)
              .verify(Arc.load(engine, square, 1), Arc.load(engine, split, 1), HALF, null);
      assertThat(verdict.strongComponents()).isEqualTo(new Figures.ComponentCounts(1, 2));
      assertThat(verdict.broken()).isEmpty();
    }
  }

  /** Runs, and asserts that the method alone did split a component. */
  private static Run assertRepaired(List<Arc> arcs, Options options, Tuning tuning) {
    List<String> steps = new ArrayList<>();
    try (Engine engine = new MemoryEngine(1)) {
      Progress progress = new Progress(engine, (stage, detail) -> steps.add(detail));
      Pipeline pipeline = new Pipeline(engine, tuning, progress, StageStore.NONE);
      var result =
          pipeline.sparsify(
              pipeline.index(Arc.load(engine, arcs, 1), options.undirected()), options);
      assertThat(steps.stream().filter(step -> step.contains("restore arcs"))).isNotEmpty();
      return new Run(arcs, Arc.list(result.arcs()), result.figures());
    }
  }
}
