package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.Effort;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.thin.RoundLog;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  @ParameterizedTest
  @CsvSource({
    "10000, ALTERNATING, budgets, BUDGETS",
    "9999, ALTERNATING, budgets, PRESSURE",
    "10000, ANY, budgets, PRESSURE",
    "10000, ALTERNATING, locality, PRESSURE"
  })
  void budgetsNeedManyVerticesExactDegreesAndTheRecipe(
      int vertices, CycleShape shape, String recipe, Guide.Kind guide) {
    List<Arc> ring =
        IntStream.range(0, vertices).mapToObj(v -> Arc.of(v, (v + 1) % vertices, 1)).toList();
    try (Engine engine = new MemoryEngine()) {
      Graph graph = Indexed.of(engine, Tuning.DEFAULT, ring).graph();
      Progress progress = new Progress(engine, (stage, detail) -> {});
      RoundLog log = new RoundLog(count -> count, 1, progress, Checkpoints.none(graph));
      Rounds rounds = new Rounds(shape, Tuning.DEFAULT, Recipe.parse(recipe).orElseThrow(), log);

      assertThat(Schedule.upTo(Effort.HIGH, graph.arcs(), rounds))
          .extracting(Schedule::guide)
          .containsExactly(guide, guide);
    }
  }
}
