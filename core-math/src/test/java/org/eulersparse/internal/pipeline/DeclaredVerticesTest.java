package org.eulersparse.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eulersparse.Balance;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.rows.Rows;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Vertices that an input declares stay vertices in every job, though no arc uses them. */
class DeclaredVerticesTest {
  private static final List<String> ISOLATED = List.of("-1", "77", "78", "1000", "alone", "x y");

  private final Engine engine = new MemoryEngine();
  private final Pipeline pipeline = Run.pipeline(engine, new Tuning(400));

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  @ParameterizedTest
  @CsvSource({
    "NONE,GUIDED", "PAGERANK,GUIDED", "STATIONARY,GUIDED",
    "NONE,TOGGLE", "PAGERANK,TOGGLE", "NONE,COLOUR"
  })
  void sparsifyAndVerifyMeasureTheDenseError(Balance balance, Method method) {
    List<Arc> arcs = graphFor(balance);
    Options options =
        Options.DEFAULT
            .with(Options.EFFORT, Effort.NORMAL)
            .with(Options.BALANCE, balance)
            .with(Options.METHOD, method)
            .with(Options.KEEP, 0.7);
    Pipeline whole = method == Method.GUIDED ? pipeline : Run.pipeline(engine, Tuning.DEFAULT);
    Sparsified result = whole.sparsify(whole.index(load(arcs, ISOLATED), false), options);
    List<Arc> thin = Arc.list(result.arcs());
    Dense.Verdict dense = new Dense(arcs, ISOLATED, balance, 0.85).judge(thin);

    assertThat(result.figures().input().vertices()).isEqualTo(40 + ISOLATED.size());
    assertThat(declaredBy(result.arcs())).containsExactlyInAnyOrderElementsOf(ISOLATED);
    assertThat(thin.size()).isLessThan(arcs.size());
    assertThat(dense.outDrift()).isLessThan(1e-9);
    assertThat(dense.inDrift()).isLessThan(1e-6);
    assertThat(result.figures().error().value()).isCloseTo(dense.error(), withinPercentage(2));

    Figures.Verification verdict =
        pipeline.verify(load(arcs, ISOLATED), load(thin, List.of()), options, null);
    assertThat(verdict.broken()).isEmpty();
    assertThat(verdict.error().value()).isCloseTo(dense.error(), withinPercentage(2));
  }

  @ParameterizedTest
  @EnumSource(
      value = Balance.class,
      names = {"NONE", "PAGERANK", "STATIONARY"})
  void resistancesAndInspectionCountThem(Balance balance) {
    List<Arc> arcs = graphFor(balance);
    Graph graph = index(arcs, ISOLATED);
    Dense dense = new Dense(arcs, ISOLATED, balance, 0.85);
    Shards<Rows> resistances = pipeline.resistances(graph, Run.FAST.with(Options.BALANCE, balance));
    assertThat(declaredBy(resistances)).containsExactlyInAnyOrderElementsOf(ISOLATED);
    assertThat(Arc.list(resistances))
        .hasSameSizeAs(arcs)
        .allSatisfy(
            arc -> {
              double expected = dense.resistance(arc.src(), arc.dst());
              assertThat(arc.weight()).isBetween(expected / 1.5, expected * 1.5);
            });
    assertThat(pipeline.inspect(graph, Run.FAST.with(Options.BALANCE, balance)).components())
        .isEqualTo(1 + ISOLATED.size());
  }

  @Test
  void pageRankGivesThemTheirShare() {
    List<Arc> arcs = graphFor(Balance.PAGERANK);
    Dense dense = new Dense(arcs, ISOLATED, Balance.PAGERANK, 0.85);
    assertThat(ranks(index(arcs, ISOLATED)))
        .hasSize(40 + ISOLATED.size())
        .allSatisfy((id, rank) -> assertThat(rank).isCloseTo(dense.pageRank(id), within(1e-9)));
  }

  @Test
  void anUndirectedGraphKeepsThem() {
    Graph graph = pipeline.index(load(TestGraphs.clique(0, 20), ISOLATED), true);
    Sparsified result =
        pipeline.sparsify(graph, Run.FAST.with(Options.UNDIRECTED, true).with(Options.KEEP, 0.6));
    assertThat(declaredBy(result.arcs())).containsExactlyInAnyOrderElementsOf(ISOLATED);
    assertThat(result.figures().error().value()).isBetween(0.01, 1.0);
  }

  @ParameterizedTest
  @EnumSource(Balance.class)
  void aGraphMayHaveNothingElse(Balance balance) {
    Graph graph = index(List.of(), ISOLATED);
    assertThat(ranks(graph).values())
        .hasSameSizeAs(ISOLATED)
        .allSatisfy(rank -> assertThat(rank).isCloseTo(1.0 / ISOLATED.size(), within(1e-12)));
    assertThat(declaredBy(pipeline.sparsify(graph, Run.FAST.with(Options.BALANCE, balance)).arcs()))
        .containsExactlyInAnyOrderElementsOf(ISOLATED);
    assertThat(pipeline.inspect(graph, Run.FAST.with(Options.BALANCE, balance)).components())
        .isEqualTo(ISOLATED.size());
  }

  @Test
  void declaringUsedVerticesChangesNoBit() {
    List<Arc> arcs = graphFor(Balance.PAGERANK);
    List<String> used = IntStream.range(0, 40).mapToObj(Integer::toString).toList();
    Options options = Run.FAST.with(Options.KEEP, 0.5);
    Shards<Rows> declared = pipeline.sparsify(index(arcs, used), options).arcs();
    assertThat(declaredBy(declared)).isEmpty();
    assertThat(Arc.list(declared))
        .isEqualTo(Arc.list(pipeline.sparsify(index(arcs, List.of()), options).arcs()));
  }

  @Test
  void aRowOfWeightZeroDeclaresNothing() {
    List<Arc> arcs = TestGraphs.join(TestGraphs.cycle(3), List.of(Arc.of(8, 9, 0)));
    assertThat(ranks(index(arcs, List.of("9")))).containsOnlyKeys("0", "1", "2", "9");
  }

  private static List<Arc> graphFor(Balance balance) {
    return balance == Balance.NONE ? TestGraphs.clique(0, 40) : TestGraphs.random(40, 0.6, 1);
  }

  private Graph index(List<Arc> arcs, List<String> vertices) {
    return pipeline.index(load(arcs, vertices), false);
  }

  /** The vertices come twice: with the arcs, and in a batch of their own. */
  private Batches<Rows> load(List<Arc> arcs, List<String> vertices) {
    return engine.load(
        2,
        part -> {
          Rows.Builder rows = new Rows.Builder();
          vertices.forEach(rows.vertices()::add);
          if (part == 0) {
            arcs.forEach(arc -> rows.add(arc.src(), arc.dst(), arc.weight()));
          }
          return List.of(rows.build()).iterator();
        });
  }

  private Map<String, Double> ranks(Graph graph) {
    Map<String, Double> ranks = new HashMap<>();
    pipeline
        .rank(graph, 0.85, null)
        .iterator()
        .forEachRemaining(
            batch -> {
              for (int row = 0; row < batch.id().size(); row++) {
                ranks.put(batch.id().text(row), batch.value()[row]);
              }
            });
    return ranks;
  }

  private static List<String> declaredBy(Shards<Rows> shards) {
    List<String> ids = new ArrayList<>();
    shards
        .iterator()
        .forEachRemaining(
            rows ->
                IntStream.range(0, rows.vertices().size())
                    .forEach(row -> ids.add(rows.vertices().text(row))));
    return ids;
  }
}
