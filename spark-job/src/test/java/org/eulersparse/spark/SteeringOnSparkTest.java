package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.eulersparse.Effort;
import org.eulersparse.ProgressListener;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.pipeline.Pipeline;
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

  private static final Options OPTIONS = Options.DEFAULT.with(Options.KEEP, 0.95);

  /** Two cliques with a weak link, which the diagonal preconditioner cannot resolve. */
  private static final List<Arc> BARBELL =
      TestGraphs.join(
          TestGraphs.join(TestGraphs.clique(0, 14), TestGraphs.clique(14, 14)),
          TestGraphs.bothWays(List.of(Arc.of(0, 14, 1e-6))));

  @Test
  void anInterruptedSteeredRunResumesToTheBitsOfTheMemoryEngine(@TempDir Path folder) {
    assertResumes(folder, BARBELL, TUNING, new ArrayList<>()).assertPromises();
  }

  @Test
  void soDoesOneWithEnoughVerticesForBudgets(@TempDir Path folder) {
    List<String> steps = new ArrayList<>();
    Run run =
        assertResumes(folder, TestGraphs.family(Family.WEB, 10_500, 6, 1), Tuning.DEFAULT, steps);

    assertThat(steps).anyMatch(step -> step.contains("set budgets"));
    assertThat(run.figures().error().value())
        .isLessThan(
            Run.of(run.input(), OPTIONS.with(Options.EFFORT, Effort.FAST)).figures().error().value()
                * 0.9);
  }

  /** Returns the memory engine's run, and fills in the steps of the resumed one. */
  private static Run assertResumes(Path folder, List<Arc> arcs, Tuning tuning, List<String> steps) {
    Run expected = Run.of(new MemoryEngine(), tuning, 1, arcs, OPTIONS);
    AtomicInteger steered = new AtomicInteger();

    assertThatThrownBy(
            () ->
                sparsify(
                    folder,
                    arcs,
                    tuning,
                    (stage, detail) -> {
                      // The unsteered result and the first steered round are saved by then.
                      if (detail.contains("move along cycles")) {
                        steered.set(round(detail));
                        throw new CancellationException();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(sparsify(folder, arcs, tuning, (stage, detail) -> steps.add(detail)))
        .isEqualTo(expected.output());
    assertThat(steps)
        .filteredOn(step -> step.startsWith("round "))
        .isNotEmpty()
        .allMatch(step -> round(step) >= steered.get());
    return expected;
  }

  private static int round(String detail) {
    return Integer.parseInt(detail.split("[ ,]")[1]);
  }

  private static List<Arc> sparsify(
      Path folder, List<Arc> arcs, Tuning tuning, ProgressListener listener) {
    try (SparkEngine engine =
        new SparkEngine(LocalSpark.session(), new Settings(tuning, 0, 1, 0, true))) {
      Pipeline pipeline =
          new Pipeline(
              engine,
              tuning,
              new Progress(engine, listener),
              CheckpointStore.open(engine, folder.toString(), stages -> {}));
      return Arc.list(
          pipeline.sparsify(pipeline.index(Arc.load(engine, arcs, 3), false), OPTIONS).arcs());
    }
  }
}
