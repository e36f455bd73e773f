package org.eulersparse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.eulersparse.Effort;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuidedTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void steeringLowersTheTrueErrorOfAGraphWithUnevenDegrees(long seed) {
    List<Arc> arcs = TestGraphs.family(Family.WEB, 150, 40, seed);
    Options options = Options.DEFAULT.with(Options.KEEP, 0.4).with(Options.SEED, seed);

    assertThat(Run.of(arcs, options).assertPromises())
        .isLessThan(0.9 * Run.of(arcs, options.with(Options.EFFORT, Effort.FAST)).assertPromises());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void moreEffortNeverGivesALargerError(long seed) {
    // Steering gains next to nothing on a small random graph, so chance alone would decide.
    List<Arc> arcs = TestGraphs.family(Family.EULERIAN, 40, 8, seed);
    Options options = Options.DEFAULT.with(Options.KEEP, 0.7).with(Options.SEED, seed);
    Run normal = Run.of(arcs, options);
    Run high = Run.of(arcs, options.with(Options.EFFORT, Effort.HIGH));

    assertThat(high.assertPromises()).isLessThan(1.02 * normal.assertPromises());
    assertThat(high.figures().error().value())
        .isLessThanOrEqualTo(normal.figures().error().value());
  }

  @Test
  void pressureOnASourceRaisesTheImportanceOfItsArcs() {
    // Two ends of degree 10 and a resistance of 0.5: twice the geometric mean of 0.4 and 0.4.
    double[] even = {1, 1, 1, 10, 1, 1, 1, 10};
    double[] pressed = {9, 1, 1, 10, 1, 1, 1, 10};
    Tile arc = Tile.of(new int[] {0}, new int[] {1}, new double[] {1}, new double[] {0.5});
    TileBounds bounds = new TileBounds(0, 2, 0, 2, true);

    assertThat(Importance.of(arc, new TileRows(bounds, 4, even, even))[0])
        .isCloseTo(0.8, within(1e-12));
    assertThat(Importance.of(arc, new TileRows(bounds, 4, pressed, pressed))[0])
        .isCloseTo(Math.sqrt(2 * (1.2 * 0.4 + 0.4 * 0.4)), within(1e-12));
  }
}
