package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.thin.RoundLog;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteeringTest {
  private static final Schedule BUDGETS = new Schedule(16, 8, 4, 0.05, true, false, 0.6);

  private final Engine engine = new MemoryEngine();

  @AfterEach
  void close() {
    engine.close();
  }

  private PreparedGraph prepare(Graph graph, Tuning tuning) {
    Progress progress = new Progress(engine, (stage, detail) -> {});
    return new PreparedGraph(graph, Options.DEFAULT, tuning, progress, Checkpoints.none(graph));
  }

  private PreparedGraph prepare(List<Arc> arcs) {
    return prepare(Indexed.of(engine, Tuning.DEFAULT, arcs).graph(), Tuning.DEFAULT);
  }

  private static Rounds rounds(PreparedGraph graph) {
    return new Rounds(
        CycleShape.ALTERNATING,
        Tuning.DEFAULT,
        new RoundLog(arcs -> arcs, 1, null, Checkpoints.none(graph.graph())));
  }

  @ParameterizedTest
  @CsvSource({"EULERIAN, true", "WEB, false"})
  void onlyARandomGraphHasNothingToEvenOut(Family family, boolean even) {
    PreparedGraph graph = prepare(TestGraphs.family(family, 600, 60, 1));
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), graph.arcs().count() / 2);

    try (Steering steering = new Steering(graph, rounds(graph), BUDGETS, plain, 1)) {
      assertThat(steering.hasNothingToEvenOut()).isEqualTo(even);
    }
  }

  @Test
  void steeringWithBudgetsMeetsTheSizeAndLowersTheError() {
    PreparedGraph graph = prepare(TestGraphs.family(Family.WEB, 300, 40, 1));
    long target = graph.arcs().count() * 2 / 5;
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), target);

    try (Steering steering = new Steering(graph, rounds(graph), BUDGETS, plain, 1)) {
      Arcs steered = steering.thin(graph.arcs(), target);

      assertThat(steered.count()).isBetween(target * 98 / 100, target);
      assertThat(graph.measure(steered).value()).isLessThan(0.9 * graph.measure(plain).value());
    }
  }

  @ParameterizedTest
  @CsvSource({"64", "4096"})
  void theLocalErrorOfACliqueWithHalvedWeightsHasAClosedForm(int blockArcs) {
    int n = 17;
    Indexed indexed = Indexed.of(engine, new Tuning(blockArcs), TestGraphs.clique(0, n));
    // With no resistance beyond the degrees' part, each of the n - 1 changes counts 0.5 / (n - 1).
    Arcs whole =
        indexed.graph().arcs().map((i, tile) -> tile.withResistance(new double[tile.size()]));
    Arcs halved = whole.map((i, tile) -> tile.reweighted(arc -> 0.5));
    Panel degree = Panel.of(whole.vertexSet(), 1, (vertex, column) -> n - 1);

    for (double[] row : indexed.rows(LocalError.of(whole, halved, degree))) {
      assertThat(row).containsExactly(new double[] {5.0 / 32, 5.0 / 32}, within(1e-12));
    }
  }
}
