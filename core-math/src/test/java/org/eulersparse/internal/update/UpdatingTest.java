package org.eulersparse.internal.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Changes;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UpdatingTest {
  private static final Options HALF = Run.FAST.with(Options.KEEP, 0.5);
  private static final List<Arc> ALL = TestGraphs.random(60, 0.9, 1);

  /** An update, with the counts of its report checked against the rows. */
  private record Step(Run run, Changes changes) {
    static Step of(Run last, List<Arc> graph, Options options) {
      return of(last.input(), last.output(), graph, options, Tuning.DEFAULT, StageStore.NONE);
    }

    static Step of(
        List<Arc> old,
        List<Arc> thin,
        List<Arc> graph,
        Options options,
        Tuning tuning,
        StageStore store) {
      try (Engine engine = new MemoryEngine(1)) {
        Pipeline pipeline =
            new Pipeline(engine, tuning, new Progress(engine, (stage, detail) -> {}), store);
        Graph indexed = pipeline.index(Arc.load(engine, graph, 2), options.undirected());
        Sparsified result =
            pipeline.update(Arc.load(engine, old, 3), Arc.load(engine, thin, 1), indexed, options);
        List<Arc> output = Arc.list(result.arcs());
        Changes changes = Objects.requireNonNull(result.changes());
        assertThat(
                List.of(
                    changes.arcsAdded(),
                    changes.arcsRemoved(),
                    changes.inputArcsAdded(),
                    changes.inputArcsRemoved()))
            .containsExactly(
                only(output, thin, options),
                only(thin, output, options),
                only(graph, old, options),
                only(old, graph, options));
        return new Step(new Run(graph, output, result.figures()), changes);
      }
    }

    private static long only(List<Arc> these, List<Arc> others, Options options) {
      Set<List<String>> pairs = pairs(options.undirected() ? TestGraphs.bothWays(these) : these);
      pairs.removeAll(pairs(options.undirected() ? TestGraphs.bothWays(others) : others));
      return pairs.size();
    }
  }

  private static Set<List<String>> pairs(List<Arc> arcs) {
    return arcs.stream().map(Arc::pair).collect(Collectors.toCollection(HashSet::new));
  }

  /** Four fifths of the arcs, of which one in forty is swapped each day. */
  private static List<Arc> day(List<Arc> all, int day) {
    Random phases = new Random(7);
    return all.stream().filter(arc -> (phases.nextDouble() + 0.02 * day) % 1 < 0.8).toList();
  }

  /** Other weights for some arcs, with vertex 0 under a text id and vertex 1 gone. */
  private static List<Arc> disturbed(List<Arc> arcs, long seed) {
    Random random = new Random(seed);
    UnaryOperator<String> renamed = id -> id.equals("0") ? "zero" : id;
    return arcs.stream()
        .filter(arc -> !arc.pair().contains("1"))
        .map(
            arc ->
                new Arc(
                    renamed.apply(arc.src()),
                    renamed.apply(arc.dst()),
                    arc.weight() * (random.nextInt(8) == 0 ? 0.3 + 3 * random.nextDouble() : 1)))
        .toList();
  }

  @Property(tries = 40, seed = "1")
  void everyUpdateKeepsThePromises(
      @ForAll @IntRange(min = 24, max = 40) int vertices,
      @ForAll long seed,
      @ForAll Balance balance,
      @ForAll Cycles cycles,
      @ForAll boolean steered,
      @ForAll boolean smallBlocks) {
    boolean undirected = balance == Balance.NONE;
    List<Arc> all =
        TestGraphs.random(vertices, 0.9, seed).stream()
            .filter(arc -> !undirected || arc.src().compareTo(arc.dst()) <= 0)
            .toList();
    Options options =
        HALF.with(Options.BALANCE, balance)
            .with(Options.CYCLES, cycles)
            .with(Options.UNDIRECTED, undirected)
            .with(Options.SEED, seed);
    Run last = Run.of(day(all, 0), options);
    List<Arc> graph = disturbed(day(all, 1), seed);
    Step step =
        Step.of(
            last.input(),
            last.output(),
            // An edge may be listed from its other end.
            undirected
                ? graph.stream().map(arc -> new Arc(arc.dst(), arc.src(), arc.weight())).toList()
                : graph,
            options
                .with(Options.KEEP, 0.55)
                .with(Options.EFFORT, steered ? Effort.NORMAL : Effort.FAST),
            smallBlocks ? new Tuning(100) : Tuning.DEFAULT,
            StageStore.NONE);
    step.run().assertPromises();
    assertThat(step.changes().afreshReason()).isNull();
  }

  @Test
  void aMonthOfUpdatesChangesFewArcsAndErrsLikeAFreshRun() {
    Options options = HALF.with(Options.KEEP, 0.3);
    Run run = Run.of(day(ALL, 0), options);
    double newInInput = 0;
    double newInOutput = 0;
    for (int day = 1; day <= 30; day++) {
      Step step = Step.of(run, day(ALL, day), options);
      run = step.run();
      assertThat(step.changes().startedAfresh()).isFalse();
      newInInput += (double) step.changes().inputArcsAdded() / run.input().size();
      newInOutput += (double) step.changes().arcsAdded() / run.output().size();
    }
    assertThat(newInOutput).isLessThan(3 * newInInput);
    assertThat(run.assertPromises())
        .isLessThan(1.25 * Run.of(run.input(), options).assertPromises());
  }

  @Test
  void theSameGraphKeepsItsSparsifier() {
    for (Options goal : List.of(HALF, Run.FAST.with(Options.EPSILON, 0.3))) {
      Run last = Run.of(ALL, goal);
      Step step = Step.of(last, TestGraphs.shuffled(ALL, 1), goal.with(Options.SEED, 2L));
      step.run().assertPromises();
      assertThat(step.changes()).isEqualTo(new Changes(0, 0, 0, 0, 0, null));
    }
  }

  @Test
  void theGoalMayChange() {
    Run last = Run.of(day(ALL, 0), HALF);
    for (Options goal :
        List.of(
            HALF.with(Options.KEEP, 0.35),
            HALF.with(Options.MAX_ARCS, 1500L),
            HALF.with(Options.EPSILON, 0.15))) {
      Step step = Step.of(last, day(ALL, 1), goal);
      step.run().assertPromises();
      assertThat(step.changes().afreshReason()).isNull();
      assertThat(Math.min(step.changes().arcsAdded(), step.changes().arcsRemoved()))
          .isLessThan(last.output().size() / 8);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PAGERANK", "STATIONARY", "DEGREES"})
  void componentsMergeAndSplit(Balance balance) {
    Options options = HALF.with(Options.BALANCE, balance);
    List<Arc> apart = TestGraphs.join(TestGraphs.clique(0, 20), TestGraphs.clique(20, 20));
    List<Arc> oneWay = TestGraphs.join(apart, List.of(Arc.of(0, 20, 1e-4), Arc.of(1, 21, 1e-5)));
    Run run = Run.of(apart, options);
    for (List<Arc> graph :
        List.of(TestGraphs.join(oneWay, List.of(Arc.of(22, 2, 1e-6))), oneWay, apart)) {
      Step step = Step.of(run, graph, options);
      run = step.run();
      run.assertPromises();
      assertThat(step.changes().arcsAdded()).isLessThan(30);
    }
  }

  @Test
  void weakTiesAndCrampedTasksKeepThePromises() {
    for (List<Arc> all : List.of(TestGraphs.sites(12, 14), TestGraphs.weaklyTied(4, 20, 1e-6, 1))) {
      for (Balance balance : List.of(Balance.PAGERANK, Balance.STATIONARY, Balance.DEGREES)) {
        Options options = HALF.with(Options.BALANCE, balance).with(Options.KEEP, 0.6);
        Run last = Run.of(day(all, 0), options);
        Step step =
            Step.of(
                last.input(),
                last.output(),
                day(all, 2),
                options,
                new Tuning(100, 400),
                StageStore.NONE);
        step.run().assertPromises();
        assertThat(step.changes().afreshReason()).as(balance + " " + all.size()).isNull();
      }
    }
  }

  @Test
  void graphsWithNothingToThinPassThrough() {
    List<List<Arc>> graphs =
        List.of(List.of(), List.of(Arc.of(1, 1, 2)), TestGraphs.star(5), TestGraphs.cycle(9));
    for (List<Arc> old : graphs) {
      for (List<Arc> graph : graphs) {
        Step step = Step.of(old, old, graph, Run.FAST, Tuning.DEFAULT, StageStore.NONE);
        assertThat(step.run().output()).containsExactlyInAnyOrderElementsOf(graph);
      }
    }
  }

  @Test
  void startsAfreshAndSaysWhy() {
    Run last = Run.of(ALL, HALF);
    Run whole = new Run(ALL, ALL, last.figures());
    assertAfresh(last, TestGraphs.clique(50, 60), HALF, "under half");
    assertAfresh(last, ALL, HALF.with(Options.KEEP, 0.2), "over twice");
    assertAfresh(last, ALL, HALF.with(Options.BALANCE, Balance.DEGREES), "another balance");
    assertAfresh(whole, ALL, HALF.with(Options.KEEP, 0.8), "all the arcs");
  }

  private static void assertAfresh(Run last, List<Arc> graph, Options options, String reason) {
    Step step = Step.of(last, graph, options);
    assertThat(step.changes().afreshReason()).contains(reason);
    assertThat(step.run().output()).isEqualTo(Run.of(graph, options).output());
  }

  @Test
  void refusesASparsifierOfAnotherGraph() {
    Run last = Run.of(day(ALL, 0), HALF);
    assertRefused(last.output(), last.input(), "lacks");
    assertRefused(ALL, last.output(), "out-weights differ");
    // The same arcs and out-weights, as two tables of probabilities have.
    List<Arc> even = TestGraphs.clique(0, 12);
    List<Arc> tilted = new ArrayList<>(even);
    tilted.replaceAll(
        arc ->
            arc.src().equals("0") && arc.dst().matches("[12]")
                ? new Arc("0", arc.dst(), arc.weight() * (arc.dst().equals("1") ? 0.5 : 1.5))
                : arc);
    assertRefused(tilted, Run.of(even, HALF).output(), "keeps neither");
  }

  private static void assertRefused(List<Arc> old, List<Arc> thin, String cause) {
    assertThatThrownBy(() -> Step.of(old, thin, ALL, HALF, Tuning.DEFAULT, StageStore.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("does not belong", cause);
  }

  @Test
  void aSparsifierInSinglePrecisionGetsExactDegrees() {
    List<Arc> rounded =
        Run.of(ALL, HALF).output().stream()
            .map(arc -> new Arc(arc.src(), arc.dst(), (float) arc.weight()))
            .toList();
    Step step = Step.of(ALL, rounded, ALL, HALF, Tuning.DEFAULT, StageStore.NONE);
    step.run().assertPromises();
    assertThat(pairs(step.run().output())).isEqualTo(pairs(rounded));
  }

  /** Keeps stages in memory, and ends a run once it has saved a given one. */
  private record Stored(Map<String, List<byte[]>> stages, Engine engine, String last)
      implements StageStore {
    @Override
    public Optional<Shards<byte[]>> load(String job, String stage) {
      return Optional.ofNullable(stages.get(job + stage))
          .map(all -> engine.generate(all.size(), all::get));
    }

    @Override
    public void save(String job, String stage, Shards<byte[]> view) {
      assertThat(stages.put(job + stage, view.collect((i, bytes) -> bytes))).isNull();
      if (stage.equals(last)) {
        throw new CancellationException();
      }
    }
  }

  @Test
  void aResumedUpdateGivesTheSameBitsAndAnotherOldSparsifierHasItsOwnState() {
    Options options = HALF.with(Options.EFFORT, Effort.NORMAL);
    List<Arc> old = day(ALL, 0);
    try (Engine engine = new MemoryEngine(1)) {
      StageStore store = new Stored(new HashMap<>(), engine, "round-1");
      for (long seed : new long[] {1, 2}) {
        Run last = Run.of(old, HALF.with(Options.SEED, seed));
        Supplier<Step> stored =
            () -> Step.of(old, last.output(), day(ALL, 1), options, Tuning.DEFAULT, store);
        assertThatThrownBy(stored::get).isInstanceOf(CancellationException.class);
        assertThat(stored.get().run().output())
            .isEqualTo(Step.of(last, day(ALL, 1), options).run().output());
      }
    }
  }

  @Test
  void coinsGiveEachItemItsChanceAndTheWholeItsCount() {
    double[] chances = {0.1, 1, 0.7, 0, 0.45, 0.95, 0.3, 0.25};
    double[] means = new double[chances.length];
    int draws = 20_000;
    for (int seed = 0; seed < draws; seed++) {
      double[] chosen = chances.clone();
      Coins.toss(chosen, seed);
      assertThat(Arrays.stream(chosen).sum()).isIn(3.0, 4.0);
      Arrays.setAll(means, item -> means[item] + chosen[item] / draws);
    }
    assertThat(means).containsExactly(chances, within(0.012));
  }
}
