package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eulersparse.ProgressListener;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.engine.CheckpointStore;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steering, the Cholesky factor and checkpoints, with all per-vertex data in the executors. */
class SteeringOnSparkTest {
  private static final Tuning TUNING = new Tuning(1500);

  /** Two cliques with a weak link, which the diagonal preconditioner cannot resolve. */
  private static final List<Arc> BARBELL =
      TestGraphs.join(
          TestGraphs.join(TestGraphs.clique(0, 14), TestGraphs.clique(14, 14)),
          TestGraphs.bothWays(List.of(Arc.of(0, 14, 1e-6))));

  @Test
  void anInterruptedSteeredRunResumesToTheBitsOfTheMemoryEngine(@TempDir Path folder) {
    Options options = Options.DEFAULT.with(new Goal.Keep(0.95));
    Run expected = Run.of(new MemoryEngine(), TUNING, 1, BARBELL, options);
    expected.assertPromises();

    assertThatThrownBy(
            () ->
                sparsify(
                    folder,
                    options,
                    (stage, detail) -> {
                      if (stage.equals("steer") && detail.startsWith("round 4,")) {
                        throw new CancellationException();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    List<String> steps = new ArrayList<>();
    assertThat(sparsify(folder, options, (stage, detail) -> steps.add(detail)))
        .isEqualTo(expected.output());
    assertThat(steps)
        .noneMatch(step -> step.matches("round [123],.*"))
        .anyMatch(step -> step.startsWith("round 4,"));
  }

  private static List<Arc> sparsify(Path folder, Options options, ProgressListener listener) {
    try (SparkEngine engine =
        new SparkEngine(LocalSpark.session(), new Settings(TUNING, 0, 1, 0, true))) {
      Pipeline pipeline =
          new Pipeline(
              engine,
              TUNING,
              new Progress(engine, listener),
              CheckpointStore.open(engine, folder.toString(), stages -> {}));
      return Arc.list(
          pipeline.sparsify(pipeline.index(Arc.load(engine, BARBELL, 3), false), options).arcs());
    }
  }
}
