package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.StageInfo;
import org.eulersparse.Method;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Layout;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;

/** The stages of a round, as a Spark listener sees them. */
class SparkStagesTest {
  private static final String FILTER = "filter, and partition by ";
  private static final Tuning TUNING = new Tuning(1000);
  private static final int CLIQUE = 30;

  private record Stage(String name, int tasks, long read, long written) {}

  /** A clique of weight 1 and one of weight 16, beside triangles, whose arcs are no candidates. */
  private static List<Arc> graph(int inTriangles) {
    List<Arc> arcs = new ArrayList<>(TestGraphs.clique(0, CLIQUE));
    arcs.addAll(TestGraphs.scaled(TestGraphs.clique(CLIQUE, CLIQUE), 16));
    for (int v = 0; v < inTriangles; v++) {
      arcs.add(Arc.of(2 * CLIQUE + v, 2 * CLIQUE + v / 3 * 3 + (v + 1) % 3, 1));
    }
    return arcs;
  }

  /** The stages of the first round. The run must give the bits of the memory engine. */
  private static List<Stage> firstRound(List<Arc> arcs, Method method) throws TimeoutException {
    Options options =
        Run.FAST.with(Options.METHOD, method).with(Options.MAX_ARCS, (long) arcs.size() - 300);
    List<Stage> stages = new CopyOnWriteArrayList<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onStageCompleted(SparkListenerStageCompleted event) {
            StageInfo info = event.stageInfo();
            TaskMetrics metrics = info.taskMetrics();
            stages.add(
                new Stage(
                    info.name(),
                    info.numTasks(),
                    metrics.shuffleReadMetrics().totalBytesRead(),
                    metrics.shuffleWriteMetrics().bytesWritten()));
          }
        };
    SparkContext context = LocalSpark.session().sparkContext();
    context.listenerBus().waitUntilEmpty();
    context.addSparkListener(listener);
    try {
      Settings settings = new Settings(TUNING, 0, 1, 0, true);
      Run run = Run.of(new SparkEngine(LocalSpark.session(), settings), TUNING, 2, arcs, options);
      assertThat(run.figures().partitioning().layout()).isEqualTo(Layout.ID_ORDER);
      assertThat(run.output())
          .isEqualTo(Run.of(new MemoryEngine(), TUNING, 1, arcs, options).output());
      context.listenerBus().waitUntilEmpty();
    } finally {
      context.removeSparkListener(listener);
    }
    return stages.stream().dropWhile(stage -> !stage.name().startsWith(FILTER)).toList();
  }

  @Test
  void toggleFiltersThenDecomposesEachClassThenTogglesByAMap() throws TimeoutException {
    List<Stage> stages = firstRound(graph(300), Method.TOGGLE);
    Stage filter = stages.get(0);
    Stage decompose = stages.get(1);
    Stage toggle = stages.get(2);
    assertThat(filter.name()).isEqualTo(FILTER + "weight class and block");
    assertThat(decompose.name()).startsWith("thin: round 1, decompose");
    assertThat(decompose.tasks()).isEqualTo(2);
    assertThat(decompose.read()).isPositive().isEqualTo(filter.written());
    assertThat(toggle.name()).startsWith("thin: round 1, toggle");
    assertThat(toggle.tasks()).isEqualTo(2);
    assertThat(toggle.read() + toggle.written()).isZero();
  }

  @Test
  void arcsThatTheFilterStopsAreNotShuffled() throws TimeoutException {
    List<Stage> few = firstRound(graph(300), Method.GUIDED);
    List<Stage> many = firstRound(graph(6000), Method.GUIDED);
    assertThat(few.get(0).name()).isEqualTo(FILTER + "block");
    assertThat(few.get(1).name()).startsWith("thin: round 1, find cycles and pivot");
    assertThat(many.get(0).written()).isPositive().isLessThan(few.get(0).written() * 3 / 2);
  }
}
