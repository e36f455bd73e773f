package org.eulersparse.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.Cycles;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.cycles.ShortCycles;
import org.eulersparse.internal.pivot.CycleShape;
import org.junit.jupiter.api.Test;

/** Section 3 of the paper against dense matrices. Each O(·) is given the constant of its proof. */
class ToggleLemmasTest {
  @Property(tries = 20, seed = "1")
  void aToggleChangesTheLaplacianByPlusOrMinusFMinusS(
      @ForAll @IntRange(min = 8, max = 16) int n, @ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(n, 2 * n, seed);
    List<Cycle> cycles = g.cycles(kind, seed);
    assertThat(cycles).isNotEmpty();
    for (Cycle cycle : cycles) {
      Matrix corrected = g.corrected(cycle);
      assertThat(corrected.plus(corrected.transposed()).times(0.5).entries())
          .as("F is a directed cycle")
          .containsExactly(g.undirected(cycle).entries(), within(0.0));
      for (int coin : new int[] {1, -1}) {
        double[] toggled = g.weights().clone();
        cycle.addTo(toggled, coin, -coin);
        assertThat(g.directed(toggled).minus(g.directed(g.weights())).entries())
            .containsExactly(g.change(cycle).times(coin).entries(), within(1e-12));
        g.assertDegreesKept(toggled, kind);
      }
    }
  }

  @Property(tries = 4, seed = "2")
  void aRoundHasMeanZero(@ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(10, 12, seed);
    int runs = 2000;
    double[] mean = new double[g.weights().length];
    for (int run = 0; run < runs; run++) {
      double[] toggled = round(g, kind, Long.MAX_VALUE, seed + run);
      Arrays.setAll(mean, arc -> mean[arc] + toggled[arc] / g.weights()[arc] / runs);
    }
    for (double ratio : mean) {
      assertThat(ratio).isCloseTo(1, within(4.5 / Math.sqrt(runs)));
    }
  }

  @Property(tries = 20, seed = "3")
  void eachCycleObeysTheBoundsOfLemmas33To35(
      @ForAll @IntRange(min = 8, max = 16) int n, @ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(n, n, seed);
    Matrix inverse = g.root().times(g.root());
    for (Cycle cycle : g.cycles(kind, seed)) {
      double rho =
          cycle
              .arcs()
              .mapToDouble(arc -> cycle.weight() * g.graph().resistance(arc))
              .max()
              .orElseThrow();
      assertThat(rho).as("the filter").isLessThanOrEqualTo(g.threshold());
      double length = cycle.length();
      Matrix bound = g.undirected(cycle).times(length * length * rho);
      Matrix f = g.corrected(cycle);
      Matrix change = g.change(cycle);
      assertThat(g.reversedPart(cycle).isAtMost(g.undirected(g.weights()).times(length * rho)))
          .isTrue();
      assertThat(f.transposed().times(inverse).times(f).isAtMost(bound.times(2))).isTrue();
      assertThat(change.transposed().times(inverse).times(change).isAtMost(bound.times(8)))
          .isTrue();
      assertThat(change.times(inverse).times(change.transposed()).isAtMost(bound.times(8)))
          .isTrue();
      assertThat(g.whitened(change).norm()).isLessThanOrEqualTo(2 * Math.pow(length, 1.5) * rho);
    }
  }

  @Property(tries = 10, seed = "4")
  void aRoundShrinksAndErrsAsLemma37Says(
      @ForAll @IntRange(min = 24, max = 36) int n, @ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(n, 2 * n, seed);
    List<Cycle> cycles = g.cycles(kind, seed);
    double[] toggled = round(g, kind, Long.MAX_VALUE, seed);

    g.assertDegreesKept(toggled, kind);
    assertThat(Arrays.stream(toggled)).allMatch(weight -> weight == Math.rint(weight));
    assertThat(16 * Specimen.pieces(toggled))
        .isLessThanOrEqualTo(15 * Specimen.pieces(g.weights()));
    double length = cycles.stream().mapToInt(Cycle::length).max().orElseThrow();
    double variance = g.variance(cycles);
    assertThat(variance).isLessThanOrEqualTo(8 * length * length * g.threshold());
    // The tail bound for a sum of matrices with random signs, at probability 1/1000.
    assertThat(g.error(toggled)).isLessThanOrEqualTo(Math.sqrt(2 * variance * Math.log(2000 * n)));
  }

  @Property(tries = 20, seed = "5")
  void aPartialRoundStopsAtItsQuota(
      @ForAll @IntRange(max = 40) int quota, @ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(30, 20, seed);
    assertThat(Arrays.stream(round(g, kind, quota, seed)).filter(weight -> weight == 0).count())
        .isBetween(quota - 3L, (long) quota);
  }

  @Test
  void aFaultyDecompositionIsRefused() {
    assertThatThrownBy(() -> findWith(new ShortCycles.Builder().add(0).build()))
        .hasMessageContaining("no cycle");
    assertThatThrownBy(() -> findWith(new ShortCycles.Builder().add(0, 0).build()))
        .hasMessageContaining("twice");
  }

  private static void findWith(ShortCycles answer) {
    CycleDecomposition faulty =
        new CycleDecomposition() {
          @Override
          public Guarantee guarantee(int vertices) {
            return new Guarantee(0, 2);
          }

          @Override
          public ShortCycles decompose(int vertices, int[] first, int[] second) {
            return answer;
          }
        };
    Specimen g = Specimen.random(8, 8, 1);
    new CycleFinder(faulty).find(g.block(Cycles.ANY, 0, 1), 1);
  }

  private static double[] round(Specimen g, Cycles kind, long quota, long seed) {
    return PaperKernels.cycleSparsifyOnce(
        g.graph(), CycleShape.of(kind, false), g.threshold(), quota, seed);
  }
}
