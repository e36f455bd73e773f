package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.Balance;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.guided.Schedule.Preset;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Recipe;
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
  private static final Schedule BUDGETS =
      new Schedule(new Preset(Guide.Kind.BUDGETS, 8, 4, 2, 1, 0.6), 16, 1, 0.05, 3, false);

  private final Engine engine = new MemoryEngine();
  private final Progress progress = new Progress(engine, (stage, detail) -> {});

  @AfterEach
  void close() {
    engine.close();
  }

  private PreparedGraph prepare(List<Arc> arcs, boolean undirected) {
    return prepare(arcs, undirected, Options.DEFAULT);
  }

  private PreparedGraph prepare(List<Arc> arcs, boolean undirected, Options options) {
    Graph graph = Run.pipeline(engine, Tuning.DEFAULT).index(Arc.load(engine, arcs, 1), undirected);
    return new PreparedGraph(graph, options, Tuning.DEFAULT, progress, Checkpoints.none(graph));
  }

  private Steering steering(PreparedGraph graph, Arcs plain) {
    return new Steering(graph, rounds(graph), BUDGETS, plain, 1);
  }

  private Rounds rounds(PreparedGraph graph) {
    return new Rounds(
        graph.graph().undirected() ? CycleShape.EVEN : CycleShape.ALTERNATING,
        Tuning.DEFAULT,
        Recipe.CURRENT,
        new RoundLog(arcs -> arcs, 1, progress, Checkpoints.none(graph.graph())));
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
  @CsvSource({"false, 0.4, 0.9", "true, 0.4, 0.95", "false, 0.95, 0.85", "false, 0.08, 1"})
  void steeringWithBudgetsMeetsTheSizeAndLowersTheError(
      boolean undirected, double keep, double share) {
    PreparedGraph graph = prepare(TestGraphs.family(Family.WEB, 300, 40, 1), undirected);
    long target = (long) (graph.arcs().count() * keep);
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), target);

    try (Steering steering = steering(graph, plain)) {
      Arcs steered = steering.thin(graph.arcs(), plain.count(), steering.sensitivity()).arcs();

      assertThat(steered.count()).isBetween(target * 98 / 100, target);
      assertThat(error(graph, steered)).isLessThan(share * error(graph, plain));
      Tile all = together(graph.arcs());
      Tile left = together(steered);
      assertThat(degrees(left, undirected)).containsExactly(degrees(all, undirected), within(1e-9));
      assertThat(left.resistances()).containsExactly(left.valuesIn(all, all::resistance));
    }
  }

  @ParameterizedTest
  @CsvSource({"PRESSURE, false", "BUDGETS, false", "PRESSURE, true", "BUDGETS, true"})
  void longTripsKeepTheirWeight(Guide.Kind guide, boolean undirected) {
    // PageRank hides long arcs from the error: uncalibrated steps take a tenth of their weight.
    Options options =
        undirected ? Options.DEFAULT : Options.DEFAULT.with(Options.BALANCE, Balance.PAGERANK);
    PreparedGraph graph = prepare(TestGraphs.trips(16, undirected), undirected, options);
    Rounds rounds = rounds(graph);
    Arcs plain = new ThresholdThinning(rounds).thin(graph.arcs(), graph.arcs().count() / 6);
    Schedule schedule = new Schedule(new Preset(guide, 12, 12, 2, 1, 0.6), 16, 1, 0.1, 6, false);

    try (Steering steering = new Steering(graph, rounds, schedule, plain, 1)) {
      Tile all = together(graph.arcs());
      double[] trips = all.weightsIn(together(graph.graph().arcs()));
      double[] kept =
          all.weightsIn(
              together(steering.thin(graph.arcs(), plain.count(), steering.sensitivity()).arcs()));
      double right = 0;
      double got = 0;
      for (int arc : all.where(each -> trips[each] < Math.pow(4.5, -3))) {
        right += trips[arc];
        got += trips[arc] * kept[arc] / all.weight(arc);
      }
      assertThat(got).isCloseTo(right, withinPercentage(5));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void averagingKeepsTheArcsAndDegreesAndLowersTheError(boolean undirected, boolean regional) {
    PreparedGraph graph = prepare(TestGraphs.family(Family.WEB, 300, 40, 1), undirected);
    Arcs plain = new ThresholdThinning(rounds(graph)).thin(graph.arcs(), graph.arcs().count() / 2);
    Guide.Kind guide = regional ? Guide.Kind.BUDGETS : Guide.Kind.PRESSURE;
    Schedule schedule = new Schedule(new Preset(guide, 8, 6, 2, 1, 0.6), 16, 1, 0.1, 3, false);

    try (Arcs mean = new Averaging(graph, rounds(graph), schedule).from(plain).arcs()) {
      Tile before = together(plain);
      Tile after = together(mean);
      assertThat(after.sources()).containsExactly(before.sources());
      assertThat(after.targets()).containsExactly(before.targets());
      assertThat(after.resistances()).containsExactly(before.resistances());
      assertThat(Arrays.stream(after.weights()).min().orElseThrow()).isPositive();
      assertThat(degrees(after, undirected))
          .containsExactly(degrees(together(graph.arcs()), undirected), within(1e-9));
      assertThat(error(graph, mean)).isLessThan(0.95 * error(graph, plain));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0.5"})
  void inACliqueAnArcsSensitivityIsAboutOneOverTheDegree(boolean undirected, double scale) {
    int n = 100;
    PreparedGraph graph = prepare(TestGraphs.clique(0, n), undirected);
    double degree = graph.solver().laplacian().degree().max();

    for (double value : together(Sensitivity.of(graph, 1)).resistances()) {
      assertThat(value).isCloseTo(scale / degree, withinPercentage(1));
    }
  }

  private static double error(PreparedGraph graph, Arcs arcs) {
    return new Approximation(graph, arcs).error().value();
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
      sums[arcs.src(arc)] += arcs.weight(arc);
      sums[arcs.dst(arc) + (undirected ? 0 : 300)] += arcs.weight(arc);
    }
    return sums;
  }
}
