package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.reduce.Reducer;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Reduced;
import org.junit.jupiter.api.Test;

/** A reduction in levels gives the memory engine's bits. */
class ReduceOnSparkTest {
  private static final Tuning TUNING = new Tuning(4096);

  @Test
  void exactAndSampled() {
    // A wide ring in two parts, and a kept vertex that leads into it.
    SplittableRandom random = new SplittableRandom(1);
    int n = 220;
    List<Arc> graph = new ArrayList<>(List.of(Arc.of(n, 1, 1)));
    for (int arc = 0; arc < 19 * n; arc++) {
      graph.add(Arc.of(arc / 19, (arc / 19 + arc % 19 + n - 9) % n, 1 + random.nextDouble()));
    }
    int[] onto = {0, 70, 150, n};
    for (Options options :
        List.of(
            Options.DEFAULT.with(Reducer.TIMED, true),
            Options.DEFAULT.with(Reducer.EPSILON, 0.6))) {
      Engine spark =
          new SparkEngine(LocalSpark.session(), new Settings(TUNING, 1000000, 1, 0, true));
      Reduced found = Reduced.of(spark, TUNING, graph, onto, options);
      Reduced expected = Reduced.of(new MemoryEngine(), TUNING, graph, onto, options);
      assertThat(found.report().figures().work().parts()).isEqualTo(2);
      assertThat(found.report().figures()).isEqualTo(expected.report().figures());
      assertThat(found.arcs()).isEqualTo(expected.arcs());
    }
  }
}
