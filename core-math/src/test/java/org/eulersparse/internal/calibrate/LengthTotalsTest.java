package org.eulersparse.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LengthTotalsTest {
  private static final int SITE = 6;
  private static final int VERTICES = 1000 * SITE;
  private static final double LIGHT = 0x1p-12;

  /** Most sites keep none of their long arcs, so none can be set right on its own. */
  private static final double CHANCE = 0.03;

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1, 1.2})
  void theWeightBetweenSitesSettlesAtTheInputsThoughFewLongArcsAreKept(double start) {
    try (Engine engine = new MemoryEngine()) {
      Arcs flow =
          Run.pipeline(engine, Tuning.DEFAULT).index(Arc.load(engine, sites(), 1), false).arcs();
      Embedding embedding = new Embedding(flow, 8, 1);
      Arcs thinned = flow.map((i, tile) -> sampled(tile, start)).persist();
      for (int night = 0; night < 10; night++) {
        thinned = LengthTotals.restore(flow, thinned, embedding);
      }

      assertThat(weightBetweenSites(thinned))
          .isCloseTo(weightBetweenSites(flow), withinPercentage(4));
    }
  }

  /** Cliques of unit arcs, and three light arcs from each vertex to other cliques. */
  private static List<Arc> sites() {
    Random random = new Random(1);
    List<Arc> arcs = new ArrayList<>();
    for (int vertex = 0; vertex < VERTICES; vertex++) {
      for (int step = 1; step < SITE; step++) {
        arcs.add(Arc.of(vertex, vertex - vertex % SITE + (vertex + step) % SITE, 1));
      }
      for (int far = 0; far < 3; far++) {
        int target = (vertex + SITE + random.nextInt(VERTICES - 2 * SITE)) % VERTICES;
        arcs.add(Arc.of(vertex, target, LIGHT));
      }
    }
    return arcs;
  }

  /** Samples the light arcs, and keeps each source's weight by its unit arcs. */
  private static Tile sampled(Tile tile, double factor) {
    double[] weights = tile.weights().clone();
    double[] lost = new double[VERTICES];
    for (int arc = 0; arc < weights.length; arc++) {
      if (weights[arc] < 1) {
        boolean kept = Hashing.unit(Hashing.mix(1, tile.key(arc))) < CHANCE;
        weights[arc] *= kept ? factor / CHANCE : 0;
        lost[tile.src(arc)] += tile.weight(arc) - weights[arc];
      }
    }
    double[] importance = new double[tile.size()];
    Arrays.fill(importance, CHANCE / LIGHT);
    return tile.withImportance(importance)
        .reweighted(
            arc -> weights[arc] + (weights[arc] == 1 ? lost[tile.src(arc)] / (SITE - 1) : 0));
  }

  private static double weightBetweenSites(Arcs arcs) {
    return arcs.reduce(
            Reduction.SUM,
            (i, tile) -> new double[] {Arrays.stream(tile.weights()).filter(w -> w < 0.5).sum()})[
        0];
  }
}
