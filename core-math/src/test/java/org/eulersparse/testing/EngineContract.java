package org.eulersparse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eulersparse.Balance;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the whole pipeline must do on every engine. */
public abstract class EngineContract {
  private static final Options HALF = Run.FAST.with(Options.KEEP, 0.5);

  /** A new engine, which the test closes. */
  protected abstract Engine engine();

  @Test
  void noArcs() {
    for (List<Arc> rows : List.of(List.<Arc>of(), List.of(Arc.of(1, 2, 0)))) {
      Run run = run(rows, Options.DEFAULT);
      assertThat(run.output()).isEmpty();
      assertThat(run.figures().input().vertices()).isZero();
      assertThat(run.figures().error().value()).isZero();
    }
  }

  @Test
  void oneArc() {
    assertUnchanged(List.of(new Arc("7", "007", 0.1)));
  }

  @Test
  void starKeepsEveryArc() {
    assertUnchanged(TestGraphs.star(40));
  }

  @Test
  void longCycleKeepsEveryArc() {
    assertUnchanged(TestGraphs.cycle(3000));
  }

  @Test
  void selfLoopsPassThrough() {
    List<Arc> loops = List.of(Arc.of(0, 0, 0.3), Arc.of(5, 5, 1e6), Arc.of(99, 99, 2));
    Run run = run(TestGraphs.join(TestGraphs.clique(0, 20), loops), HALF);
    run.assertPromises();
    assertThat(run.output()).containsAll(loops);
  }

  @Test
  void repeatedArcsAreSummed() {
    Run run =
        run(
            List.of(Arc.of(1, 2, 1), Arc.of(2, 1, 4), Arc.of(1, 2, 3), Arc.of(1, 2, 0)),
            HALF.with(Options.KEEP, 1.0));
    assertThat(run.output()).containsExactlyInAnyOrder(Arc.of(1, 2, 4), Arc.of(2, 1, 4));
    assertThat(run.figures().balancing().mode()).isEqualTo(Balance.NONE);
  }

  @Test
  void sinksAndSourcesKeepPageRank() {
    List<Arc> arcs =
        TestGraphs.random(40, 0.6, 1).stream()
            .filter(arc -> Integer.parseInt(arc.src()) < 32 && Integer.parseInt(arc.dst()) >= 8)
            .toList();
    Run run = run(arcs, HALF);
    assertThat(run.figures().balancing().mode()).isEqualTo(Balance.PAGERANK);
    assertThat(run.assertPromises()).isLessThan(0.5);
  }

  @Test
  void disconnectedPieces() {
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.clique(0, 20), TestGraphs.scaled(TestGraphs.clique(20, 25), 1e-6));
    assertThat(run(arcs, HALF).assertPromises()).isLessThan(0.6);
  }

  @Test
  void lightBridgeSurvives() {
    List<Arc> bridge = TestGraphs.bothWays(List.of(Arc.of(0, 20, 1e-9)));
    Run run =
        run(
            TestGraphs.join(
                TestGraphs.join(TestGraphs.clique(0, 20), TestGraphs.clique(20, 20)), bridge),
            HALF);
    assertThat(run.assertPromises()).isLessThan(0.6);
    assertThat(run.output()).containsAll(bridge);
  }

  @ParameterizedTest
  @EnumSource(
      value = Balance.class,
      names = {"NONE", "PAGERANK", "DEGREES"})
  void theUnitOfWeightChangesNothing(Balance balance) {
    List<Arc> arcs = TestGraphs.bothWays(TestGraphs.random(24, 0.5, 2));
    Run plain = run(arcs, HALF.with(Options.BALANCE, balance));
    for (double factor : new double[] {0x1p-600, 0x1p600}) {
      Run scaled = run(TestGraphs.scaled(arcs, factor), HALF.with(Options.BALANCE, balance));
      assertThat(scaled.output()).isEqualTo(TestGraphs.scaled(plain.output(), factor));
      assertThat(scaled.figures().error()).isEqualTo(plain.figures().error());
    }
  }

  @Test
  void smallBlocksGiveTheSameAsOneThreadOnShuffledRows() {
    List<Arc> arcs = TestGraphs.random(60, 0.5, 3);
    Options options = HALF.with(Options.BALANCE, Balance.STATIONARY);
    Tuning small = new Tuning(500);
    Run run = Run.of(engine(), small, 7, TestGraphs.shuffled(arcs, 4), options);
    run.assertPromises();
    assertThat(run.output())
        .isEqualTo(Run.of(new MemoryEngine(1), small, 1, arcs, options).output());
  }

  @Test
  void aRepairAcrossTilesGivesTheSameAsOneThread() {
    List<Arc> arcs = TestGraphs.weaklyTied(3, 14, 0.01, 1);
    Options options = HALF.with(Options.BALANCE, Balance.DEGREES);
    Tuning small = new Tuning(200);
    Run run = Run.of(engine(), small, 3, TestGraphs.shuffled(arcs, 4), options);
    run.assertPromises();
    // Pivots drive so light an arc to zero or far up; only a repair leaves it light.
    assertThat(run.output()).anyMatch(arc -> arc.weight() <= 0.01);
    assertThat(run.output())
        .isEqualTo(Run.of(new MemoryEngine(1), small, 1, arcs, options).output());
  }

  @Test
  void blocksByNeighbourhoodGiveTheSameAsOneThread() {
    List<Arc> arcs = TestGraphs.sites(12, 9);
    Tuning cramped = new Tuning(100, 150);
    Run run = Run.of(engine(), cramped, 3, TestGraphs.shuffled(arcs, 4), HALF);
    run.assertPromises();
    assertThat(run.output())
        .isEqualTo(Run.of(new MemoryEngine(1), cramped, 1, arcs, HALF).output());
  }

  @Test
  void answersAndFactorsAreTheSameAsOnOneThread() {
    List<Arc> arcs = TestGraphs.random(14, 0.8, 3);
    Options options =
        HALF.with(Options.ANSWERS, "inWeights,stationary,cuts").with(Options.WITH_FACTOR, true);
    Map<List<String>, Double> before =
        arcs.stream().collect(Collectors.toMap(Arc::pair, Arc::weight));
    try (Engine engine = engine()) {
      Pipeline pipeline = Run.pipeline(engine, Tuning.DEFAULT);
      Sparsified result =
          pipeline.sparsify(pipeline.index(Arc.load(engine, arcs, 2), false), options);
      assertThat(Primitives.concat(result.table().collect((i, batch) -> batch.numbers().get(1))))
          .containsExactly(
              Arc.list(result.arcs()).stream()
                  .mapToDouble(arc -> arc.weight() / before.get(arc.pair()))
                  .toArray());
      assertThat(result.figures().answers()).isEqualTo(Run.of(arcs, options).figures().answers());
    }
  }

  private void assertUnchanged(List<Arc> arcs) {
    Run run = run(arcs, Run.FAST);
    assertThat(run.output().stream().collect(Collectors.toSet())).isEqualTo(Set.copyOf(arcs));
    assertThat(run.figures().error().value()).isZero();
    assertThat(run.figures().warnings())
        .anyMatch(warning -> warning.contains("the output is the input"));
  }

  private Run run(List<Arc> arcs, Options options) {
    return Run.of(engine(), Tuning.DEFAULT, 2, arcs, options);
  }
}
