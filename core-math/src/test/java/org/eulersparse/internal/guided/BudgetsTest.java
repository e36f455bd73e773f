package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.thin.RoundLog;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;

class BudgetsTest {
  /** An a by b matrix of independent entries has the norm sigma (sqrt(a) + sqrt(b)). */
  @Property(tries = 12, seed = "1")
  void theBoundOfACompleteBipartiteGraphIsTheNormOfARandomMatrix(
      @ForAll @IntRange(min = 30, max = 80) int sources,
      @ForAll @IntRange(min = 30, max = 300) int targets,
      @ForAll @DoubleRange(min = 0.3, max = 0.85) double keep,
      @ForAll boolean tiled) {
    List<Arc> arcs =
        IntStream.range(0, sources * targets)
            .mapToObj(arc -> Arc.of(arc % sources, sources + arc / sources, 1))
            .toList();
    double entry = 1 / Math.sqrt(arcs.size());
    Tuning tuning = tiled ? new Tuning(512) : Tuning.DEFAULT;
    // Beside the arcs that chance keeps, a forest of half-full ones stays.
    long target = Math.round(keep * arcs.size() + 0.65 * (sources + targets));
    try (Engine engine = new MemoryEngine()) {
      Graph graph = Indexed.of(engine, tuning, arcs).graph();
      Arcs whole =
          graph
              .arcs()
              .map(
                  (i, tile) ->
                      tile.withResistance(
                          DoubleStream.generate(() -> entry).limit(tile.size()).toArray()));
      Progress progress = new Progress(engine, (stage, detail) -> {});
      RoundLog log = new RoundLog(count -> count, 1, progress, Checkpoints.none(graph));
      Rounds rounds = new Rounds(CycleShape.ALTERNATING, tuning, Recipe.CURRENT, log);

      try (Budgets budgets = new Budgets(rounds, whole, () -> whole, target, false)) {
        budgets.start(whole).close();

        // The gains of a tall matrix are still a few percent from the best after the first plan.
        double sigma = entry * Math.sqrt(1 / keep - 1);
        assertThat(budgets.memory().column(Prices.COLUMNS).max())
            .isCloseTo(sigma * (Math.sqrt(sources) + Math.sqrt(targets)), withinPercentage(7));
      }
    }
  }
}
