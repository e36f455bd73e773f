package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The directed solver on a sparsifier, in levels, gives the memory engine's bits. */
class SolverOnSparkTest {
  private static final Tuning TUNING = new Tuning(4096);

  /** A wide ring, which is thinned and then takes two levels, and one transient vertex. */
  private static List<Arc> graph() {
    SplittableRandom random = new SplittableRandom(1);
    int n = 270;
    List<Arc> arcs = new ArrayList<>(List.of(Arc.of(n, 0, 1)));
    for (int u = 0; u < n; u++) {
      for (int step = -14; step <= 14; step++) {
        arcs.add(Arc.of(u, Math.floorMod(u + step, n), 1 + random.nextDouble()));
      }
    }
    return arcs;
  }

  private static List<double[]> answers(Engine engine, boolean both) {
    try (engine;
        Walk walk = new Walk(engine, TUNING, graph(), false)) {
      double[] stationary = walk.stationary();
      assertThat(walk.statistics().passes()).isBetween(10L, 100L);
      return both ? List.of(stationary, walk.hitting(7)) : List.of(stationary);
    }
  }

  /** Two such rings with weak arcs between them, and two vertices that doubles cannot solve for. */
  private static List<double[]> hardAnswers(Engine engine) {
    List<Arc> wells = new ArrayList<>(List.of(Arc.of(0, 271, 1e-30), Arc.of(300, 9, 1e-25)));
    for (Arc arc : graph()) {
      int src = Integer.parseInt(arc.src());
      int dst = Integer.parseInt(arc.dst());
      wells.addAll(List.of(arc, Arc.of(src + 271, dst + 271, arc.weight())));
    }
    List<Arc> pair = List.of(Arc.of(0, 1, 1.1e60), Arc.of(1, 0, 0.7));
    try (engine;
        Walk trapped = new Walk(engine, TUNING, wells, false);
        Walk stiff = new Walk(engine, TUNING, pair, false)) {
      return List.of(trapped.stationary(), stiff.solve(new double[] {1, -1}, true));
    }
  }

  /** A ring that is fed by one vertex: complex modes, and shifted solves. */
  private static List<double[]> laterAnswers(Engine engine) {
    List<Arc> arcs = List.of(Arc.of(0, 1, 1), Arc.of(1, 2, 2), Arc.of(2, 0, 3), Arc.of(3, 0, 9));
    double[] start = {0, 0, 0, 1};
    try (engine;
        Walk walk = new Walk(engine, TUNING, arcs, true)) {
      return List.of(walk.modes(2, false), walk.distributions(start, new double[] {100})[0]);
    }
  }

  @Test
  void modesAndTimesWithThePanelsInTheExecutors() {
    Engine spark = new SparkEngine(LocalSpark.session(), new Settings(TUNING, 0, 1, 0, false));

    assertThat(laterAnswers(spark)).containsExactlyElementsOf(laterAnswers(new MemoryEngine()));
  }

  @Test
  void trapsAndTheLastResort() {
    Engine spark = new SparkEngine(LocalSpark.session(), new Settings(TUNING, 1000000, 1, 0, true));

    assertThat(hardAnswers(spark)).containsExactlyElementsOf(hardAnswers(new MemoryEngine()));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1000000, true"})
  void whereverThePanelsLie(int driverRows, boolean both) {
    Engine spark =
        new SparkEngine(LocalSpark.session(), new Settings(TUNING, driverRows, 1, 0, both));

    assertThat(answers(spark, both)).containsExactlyElementsOf(answers(new MemoryEngine(), both));
  }
}
