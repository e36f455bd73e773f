package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.thin.RoundLog;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteeringTest {
  private static final Schedule BUDGETS = new Schedule(16, 8, 4, 0.05, 3, true, false, 0.6);

  private final Engine engine = new MemoryEngine();

  @AfterEach
  void close() {
    engine.close();
  }

  private PreparedGraph prepare(List<Arc> arcs, boolean undirected) {
    Graph graph = Run.pipeline(engine, Tuning.DEFAULT).index(Arc.load(engine, arcs, 1), undirected);
    Progress progress = new Progress(engine, (stage, detail) -> {});
    return new PreparedGraph(
        graph, Options.DEFAULT, Tuning.DEFAULT, progress, Checkpoints.none(graph));
  }

  private static Steering steering(PreparedGraph graph, Arcs plain) {
    return new Steering(graph, rounds(graph), BUDGETS, graph.arcs(), plain.count(), plain, 1);
  }

  private static Rounds rounds(PreparedGraph graph) {
    return new Rounds(
        graph.graph().undirected() ? CycleShape.EVEN : CycleShape.ALTERNATING,
        Tuning.DEFAULT,
        new RoundLog(arcs -> arcs, 1, null, Checkpoints.none(graph.graph())));
  }

  @ParameterizedTest
  @CsvSource({"EULERIAN, true", "WEB, false"})
  void onlyARandomGraphHasNothingToEvenOut(Family family, boolean even) {
    PreparedGraph graph = prepare(TestGraphs.family(family, 600, 60, 1), false);
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), graph.arcs().count() / 2);

    try (Steering steering = steering(graph, plain)) {
      assertThat(steering.hasNothingToEvenOut()).isEqualTo(even);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 0.4, 0.85", "true, 0.4, 0.95", "false, 0.95, 0.85", "false, 0.08, 1"})
  void steeringWithBudgetsMeetsTheSizeAndLowersTheError(
      boolean undirected, double keep, double share) {
    PreparedGraph graph = prepare(TestGraphs.family(Family.WEB, 300, 40, 1), undirected);
    long target = (long) (graph.arcs().count() * keep);
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), target);

    try (Steering steering = steering(graph, plain)) {
      Arcs steered = steering.thin();

      assertThat(steered.count()).isBetween(target * 98 / 100, target);
      assertThat(graph.measure(steered).value()).isLessThan(share * graph.measure(plain).value());
      Tile all = together(graph.arcs());
      Tile left = together(steered);
      assertThat(degrees(left, undirected)).containsExactly(degrees(all, undirected), within(1e-9));
      assertThat(left.resistance()).containsExactly(left.valuesIn(all, all.resistance()));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void averagingKeepsTheArcsAndDegreesAndLowersTheError(boolean undirected, boolean regional) {
    PreparedGraph graph = prepare(TestGraphs.family(Family.WEB, 300, 40, 1), undirected);
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), graph.arcs().count() / 2);
    Schedule schedule = new Schedule(16, 8, 6, 0.1, 3, regional, false, 0.6);

    try (Arcs mean = new Averaging(graph, rounds(graph), schedule).from(plain)) {
      Tile before = together(plain);
      Tile after = together(mean);
      assertThat(after.src()).containsExactly(before.src());
      assertThat(after.dst()).containsExactly(before.dst());
      assertThat(after.resistance()).containsExactly(before.resistance());
      assertThat(Arrays.stream(after.weight()).min().orElseThrow()).isPositive();
      assertThat(degrees(after, undirected))
          .containsExactly(degrees(together(graph.arcs()), undirected), within(1e-9));
      assertThat(graph.measure(mean).value()).isLessThan(0.95 * graph.measure(plain).value());
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0.5"})
  void inACliqueAnArcsSensitivityIsAboutOneOverTheDegree(boolean undirected, double scale) {
    int n = 100;
    PreparedGraph graph = prepare(TestGraphs.clique(0, n), undirected);
    double degree = graph.solver().laplacian().degree().max();

    for (double value : together(Sensitivity.of(graph, 1)).resistance()) {
      assertThat(value).isCloseTo(scale / degree, withinPercentage(1));
    }
  }

  private static Tile together(Arcs arcs) {
    Tile all = Tile.concat(arcs.globalTiles().collect((i, tile) -> tile));
    int vertices = arcs.vertexSet().vertices();
    return all.sorted(new TileBounds(0, vertices, 0, vertices, true));
  }

  /** The out-weights, then the in-weights; for edges, their sums. */
  private static double[] degrees(Tile arcs, boolean undirected) {
    double[] sums = new double[600];
    for (int arc = 0; arc < arcs.size(); arc++) {
      sums[arcs.src()[arc]] += arcs.weight()[arc];
      sums[arcs.dst()[arc] + (undirected ? 0 : 300)] += arcs.weight()[arc];
    }
    return sums;
  }
}
