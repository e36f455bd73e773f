package org.eulersparse.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  /** The last scale with rows of length 1. */
  private static final int COARSEST = 1;

  @Test
  void arcsBetweenCommunitiesAreLongAndThoseInsideAreShort() {
    List<Arc> arcs = TestGraphs.sites(8, 10);
    for (int site = 0; site < 8; site++) {
      arcs = TestGraphs.join(arcs, List.of(Arc.of(10 * site, (10 * site + 15) % 80, 0.01)));
    }
    double[] lengths = sortedLengths(arcs, COARSEST);

    // Eight communities fill the eight columns, and so lie at right angles.
    assertThat(lengths[lengths.length - 9]).isLessThan(0.01);
    assertThat(lengths[lengths.length - 8]).isBetween(1.9, 2.1);
  }

  @Test
  void fewerModesThanColumnsAndExtremeWeightsGiveFiniteLengths() {
    List<Arc> tiny = TestGraphs.scaled(TestGraphs.clique(10, 3), 1e-140);
    for (List<Arc> arcs :
        List.of(
            TestGraphs.cycle(2), TestGraphs.star(5), TestGraphs.join(TestGraphs.cycle(4), tiny))) {
      for (int scale = 0; scale <= COARSEST; scale++) {
        assertThat(Arrays.stream(sortedLengths(arcs, scale))).allMatch(x -> x >= 0 && x < 4.001);
      }
      assertThat(Arrays.stream(sortedLengths(arcs, COARSEST + 1))).allMatch(Double::isFinite);
    }
  }

  private static double[] sortedLengths(List<Arc> input, int scale) {
    try (Engine engine = new MemoryEngine()) {
      Arcs arcs =
          Run.pipeline(engine, Tuning.DEFAULT).index(Arc.load(engine, input, 1), false).arcs();
      Embedding embedding = new Embedding(arcs, 8, 1);
      Embedding.Scales scales = embedding.scales();
      return Pass.rewrite(
              arcs,
              embedding.rows(),
              (i, tile, rows) -> tile.withWeight(scales.squaredLengths(tile, rows)[scale]))
          .tiles()
          .collect((i, tile) -> tile)
          .stream()
          .map(Tile::weights)
          .flatMapToDouble(Arrays::stream)
          .sorted()
          .toArray();
    }
  }
}
