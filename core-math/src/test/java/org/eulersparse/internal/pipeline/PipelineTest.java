package org.eulersparse.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.Balance;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Dense;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PipelineTest {
  private final Engine engine = new MemoryEngine();
  private final Pipeline pipeline = Run.pipeline(engine, new Tuning(400));

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  @ParameterizedTest
  @EnumSource(
      value = Balance.class,
      names = {"NONE", "PAGERANK", "STATIONARY", "DEGREES"})
  void resistancesMatchTheDenseOnes(Balance balance) {
    List<Arc> arcs =
        balance == Balance.NONE
            ? TestGraphs.family(Family.LOLLIPOP, 150, 10, 1)
            : TestGraphs.random(60, 0.2, 1);
    Dense dense = new Dense(arcs, balance, 0.85);
    List<Arc> found =
        Arc.list(pipeline.resistances(index(arcs), Run.FAST.with(Options.BALANCE, balance)));
    assertThat(found).hasSameSizeAs(arcs);
    for (Arc arc : found) {
      double expected = dense.resistance(arc.src(), arc.dst());
      assertThat(arc.weight()).isBetween(expected / 1.5, expected * 1.5);
    }
  }

  @Test
  void arcsBetweenStrongComponentsHaveNoFiniteResistance() {
    List<Arc> arcs = TestGraphs.join(TestGraphs.cycle(3), List.of(Arc.of(0, 9, 1)));
    assertThat(
            Arc.list(
                pipeline.resistances(
                    index(arcs), Run.FAST.with(Options.BALANCE, Balance.STATIONARY))))
        .contains(Arc.of(0, 9, Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @EnumSource(
      value = Balance.class,
      names = {"NONE", "PAGERANK", "STATIONARY", "DEGREES"})
  void verifyMeasuresASampleWhoseDegreesMoved(Balance balance) {
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.bothWays(TestGraphs.random(40, 0.3, 2)), TestGraphs.clique(40, 12));
    List<Arc> sample =
        TestGraphs.join(
            TestGraphs.scaled(TestGraphs.shuffled(arcs, 3).subList(0, arcs.size() / 2), 2),
            List.of(Arc.of(3, 45, 5)));
    Dense.Verdict dense = new Dense(arcs, balance, 0.85).judge(sample);
    Figures.Verification verdict =
        verify(arcs, sample, Run.FAST.with(Options.BALANCE, balance), null);
    assertThat(verdict.error().value()).isCloseTo(dense.error(), withinPercentage(1));
    assertThat(verdict.newArcs()).isEqualTo(dense.newArcs());
    assertThat(verdict.broken())
        .anyMatch(line -> line.contains("out-weight"))
        .anyMatch(line -> line.contains("not in the original"));
  }

  @Property(tries = 40, seed = "1")
  void verifySeesTheLossOfOneWeakCut(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int digits) {
    List<Arc> bridge = TestGraphs.bothWays(List.of(Arc.of(0, 10, Math.pow(10, -digits))));
    List<Arc> cliques = TestGraphs.join(TestGraphs.clique(0, 10), TestGraphs.clique(10, 10));
    Options options = Run.FAST.with(Options.KEEP, 0.6).with(Options.SEED, seed);
    Figures.Verification verdict =
        verify(TestGraphs.join(cliques, bridge), Run.of(cliques, options).output(), options, null);
    assertThat(verdict.error().value()).isGreaterThan(0.99);
  }

  @Test
  void aTileWiderThanTheCacheIsMeasuredAlike() {
    // The ids of the part that changes lie on both sides of 70,000 vertices that stay as they are.
    List<Arc> small = TestGraphs.join(TestGraphs.clique(-10, 20), TestGraphs.clique(-10, 5));
    List<Arc> pairs =
        IntStream.range(0, 35_000).mapToObj(i -> Arc.of(2 * i + 100, 2 * i + 101, 1)).toList();
    UnaryOperator<String> apart = id -> id.startsWith("-") ? id.substring(1) : "z" + id;
    List<Arc> part =
        small.stream()
            .map(a -> new Arc(apart.apply(a.src()), apart.apply(a.dst()), a.weight()))
            .toList();
    Run run = Run.of(part, Run.FAST.with(Options.KEEP, 0.5));
    List<Arc> rest = TestGraphs.bothWays(pairs);
    Figures.Verification verdict =
        Run.pipeline(engine, Tuning.DEFAULT)
            .verify(
                Arc.load(engine, TestGraphs.join(part, rest), 1),
                Arc.load(engine, TestGraphs.join(run.output(), rest), 1),
                Run.FAST,
                null);
    assertThat(verdict.error().value()).isCloseTo(run.assertPromises(), withinPercentage(1));
  }

  @Test
  void verifyAcceptsOurOutputWithinItsError() {
    List<Arc> arcs = TestGraphs.random(50, 0.6, 4);
    Run run = Run.of(arcs, Run.FAST.with(Options.KEEP, 0.4));
    double error = run.assertPromises();
    assertThat(verify(arcs, run.output(), Run.FAST, error * 1.01).broken()).isEmpty();
    assertThat(verify(arcs, run.output(), Run.FAST, error * 0.97).broken())
        .singleElement()
        .asString()
        .contains("above the bound");
  }

  @Test
  void inspectCountsAndForecasts() {
    List<Arc> arcs =
        TestGraphs.join(
            TestGraphs.clique(0, 80),
            List.of(Arc.of(100, 101, 1), Arc.of(100, 102, 3), Arc.of(200, 200, 1)));
    Figures.Profile found = pipeline.inspect(index(arcs), Run.FAST);
    assertThat(found.size()).isEqualTo(new Figures.Size(84, 80 * 79 + 3, 1, 80 * 79 + 5));
    assertThat(List.of(found.components(), found.sources(), found.sinks(), found.maxOutDegree()))
        .containsExactly(3L, 1L, 2L, 79L);
    assertThat(found.imbalance()).isEqualTo(1);
    assertThat(found.expected()).isNotEmpty();
    for (Figures.Point point :
        found.expected().stream().filter(each -> each.arcs() > 5 * 80).toList()) {
      double error =
          Run.of(arcs, Run.FAST.with(Options.MAX_ARCS, (long) point.arcs()))
              .figures()
              .error()
              .value();
      assertThat(point.error()).isCloseTo(error, withinPercentage(30));
    }
  }

  @Test
  void aSweepFollowsTheClosedForm() {
    double[] keeps = {0.2, 1, 0.5};
    List<Figures.Point> points = pipeline.sweep(index(TestGraphs.clique(0, 101)), Run.FAST, keeps);
    for (int i = 0; i < keeps.length; i++) {
      assertThat(points.get(i).arcs()).isCloseTo((long) (keeps[i] * 10100), withinPercentage(1));
      assertThat(points.get(i).error())
          .isCloseTo(0.2 * Math.sqrt(1 / keeps[i] - 1), withinPercentage(12));
    }
  }

  @Test
  void aResumedRunLoadsItsStagesAndGivesTheSameArcs() {
    Map<String, List<byte[]>> saved = new LinkedHashMap<>();
    List<String> writes = new ArrayList<>();
    StageStore store =
        new StageStore() {
          @Override
          public Optional<Shards<byte[]>> load(String job, String stage) {
            return Optional.ofNullable(saved.get(job + stage))
                .map(list -> engine.generate(list.size(), list::get));
          }

          @Override
          public void save(String job, String stage, Shards<byte[]> view) {
            writes.add(job + stage);
            saved.put(job + stage, view.collect((i, bytes) -> bytes));
          }
        };
    Pipeline resumable = new Pipeline(engine, pipeline.tuning(), pipeline.progress(), store);
    Graph graph = index(TestGraphs.random(50, 0.6, 5));
    List<Arc> whole = Arc.list(resumable.sparsify(graph, Options.DEFAULT).arcs());
    List<String> lost = List.copyOf(writes.subList(writes.size() / 2, writes.size()));
    lost.forEach(saved::remove);
    writes.clear();
    assertThat(Arc.list(resumable.sparsify(graph, Options.DEFAULT).arcs())).isEqualTo(whole);
    // A panel that was saved without its arcs is saved again.
    assertThat(writes).containsAll(lost).hasSizeLessThanOrEqualTo(lost.size() + 1);
    writes.clear();
    resumable.sparsify(graph, Options.DEFAULT.with(Options.SEED, 9L));
    assertThat(writes).anyMatch(name -> name.endsWith("resistances"));
  }

  private Figures.Verification verify(
      List<Arc> original, List<Arc> sparsifier, Options options, Double epsilon) {
    return pipeline.verify(
        Arc.load(engine, original, 2), Arc.load(engine, sparsifier, 1), options, epsilon);
  }

  private Graph index(List<Arc> arcs) {
    return pipeline.index(Arc.load(engine, arcs, 2), false);
  }
}
