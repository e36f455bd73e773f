package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.eulersparse.Balance;
import org.eulersparse.Effort;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flows between the squares of a map, whose coordinates the sparsifier never sees. */
class BiasTest {
  private static final int SIDE = 12;

  @ParameterizedTest
  @CsvSource({"NORMAL, PAGERANK, false", "HIGH, PAGERANK, false", "NORMAL, NONE, true"})
  void steeringInSeveralTilesLowersTheErrorAndKeepsTheFlowBetweenRegions(
      Effort effort, Balance balance, boolean undirected) {
    List<Arc> arcs = TestGraphs.trips(SIDE, undirected);
    Options options =
        Options.DEFAULT
            .with(Options.KEEP, 0.2)
            .with(Options.BALANCE, balance)
            .with(Options.UNDIRECTED, undirected);
    Tuning tuning = new Tuning(6000);
    Run fast =
        Run.of(new MemoryEngine(), tuning, 1, arcs, options.with(Options.EFFORT, Effort.FAST));
    Run steered = Run.of(new MemoryEngine(), tuning, 1, arcs, options.with(Options.EFFORT, effort));

    assertThat(steered.assertPromises()).isLessThan(0.9 * fast.assertPromises());
    for (int square : new int[] {4, 3, 2}) {
      assertThat(crossing(steered.output(), square))
          .as("squares of side %d", square)
          .isCloseTo(crossing(arcs, square), withinPercentage(1));
    }
  }

  /** The weight that goes from one square of the given side to another. */
  private static double crossing(List<Arc> arcs, int square) {
    return arcs.stream()
        .filter(arc -> region(arc.src(), square) != region(arc.dst(), square))
        .mapToDouble(Arc::weight)
        .sum();
  }

  private static int region(String id, int square) {
    int place = Integer.parseInt(id);
    return place / SIDE / square * (SIDE / square) + place % SIDE / square;
  }
}
