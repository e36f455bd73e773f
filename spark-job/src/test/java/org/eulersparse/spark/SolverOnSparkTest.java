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

  @ParameterizedTest
  @CsvSource({"0, false", "1000000, true"})
  void whereverThePanelsLie(int driverRows, boolean both) {
    Engine spark =
        new SparkEngine(LocalSpark.session(), new Settings(TUNING, driverRows, 1, 0, both));

    assertThat(answers(spark, both)).containsExactlyElementsOf(answers(new MemoryEngine(), both));
  }
}
