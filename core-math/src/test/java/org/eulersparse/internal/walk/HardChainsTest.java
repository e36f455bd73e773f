package org.eulersparse.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains with too much fill for an exact factor, on which a plain iteration stalls. */
class HardChainsTest {
  private static final int FEW_PASSES = 150;

  private final Engine engine = new MemoryEngine(1);

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  @ParameterizedTest
  @CsvSource({"20, 4096", "80, 1000000"})
  void twoEqualWellsShareTheMass(int digits, int blockArcs) {
    Walk walk = new Walk(engine, new Tuning(blockArcs), wells(40, digits, 40), true);

    Walk.assertRelative(walk.stationary(), boltzmann(40, digits, 40));
    assertThat(walk.statistics().passes()).isLessThan(FEW_PASSES);
  }

  @Test
  void aBarrierBeyondDoublesIsCrossedWhereTheChainIsNarrow() {
    Walk walk = new Walk(engine, Tuning.DEFAULT, wells(200, 400, 5), true);

    Walk.assertRelative(walk.stationary(), boltzmann(200, 400, 5));
  }

  @Test
  void aBarrierBeyondDoublesIsRefusedWhereTheChainIsWide() {
    Walk walk = new Walk(engine, Tuning.DEFAULT, wells(30, 400, 150), true);

    assertThatThrownBy(walk::stationary)
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("64-bit floats");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-14})
  void allComponentsFailAtOnce(double rate) {
    int parts = 11;
    List<Arc> arcs = new ArrayList<>();
    for (int state = 0; state < 1 << parts; state++) {
      for (int bit = 1; bit < 1 << parts; bit *= 2) {
        arcs.add(Arc.of(state, state ^ bit, (state & bit) > 0 ? 1 : rate));
      }
    }
    // The number of failed components is a birth-death chain.
    double[] steps = new double[parts];
    Arrays.setAll(steps, k -> (1 + (k == 0 ? 0 : k * steps[k - 1])) / ((parts - k) * rate));
    double[] times = new double[1 << parts];
    Arrays.setAll(times, state -> Arrays.stream(steps, Integer.bitCount(state), parts).sum());
    Walk walk = new Walk(engine, Tuning.DEFAULT, arcs, true);

    Walk.assertRelative(walk.hitting((1 << parts) - 1), times);
    assertThat(walk.statistics().passes()).isLessThan(FEW_PASSES);
  }

  @Test
  void clustersThatSamplingCutsApart() {
    int size = 900;
    SplittableRandom random = new SplittableRandom(1);
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < size; u++) {
      for (int arc = 0; arc < 16; arc++) {
        arcs.add(Arc.of(u, u / 300 * 300 + random.nextInt(300), random.nextDouble(1, 2)));
      }
    }
    arcs.addAll(List.of(Arc.of(5, 305, 1e-25), Arc.of(310, 610, 1e-40), Arc.of(620, 20, 1e-30)));
    Gth dense = new Gth(arcs, size, false);
    Walk walk = new Walk(engine, new Tuning(8192), arcs, false);

    Walk.assertRelative(walk.stationary(), dense.stationary());
    Walk.assertRelative(walk.hitting(0), dense.hitting(BitSet.valueOf(new long[] {1})));
    assertThat(walk.statistics().passes()).isLessThan(2 * FEW_PASSES);
  }

  @ParameterizedTest
  @ValueSource(ints = {4096, 1_000_000})
  void manyCyclesInARow(int blockArcs) {
    int size = 5000;
    int length = 50;
    SplittableRandom random = new SplittableRandom(1);
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < size; u++) {
      int first = u / length * length;
      arcs.add(Arc.of(u, first + (u + 1) % length, 1));
      for (int arc = 0; arc < 2; arc++) {
        arcs.add(Arc.of(u, Math.min(first + length + random.nextInt(3 * length), size - 1), 1));
      }
    }
    int[] labels = IntStream.range(0, size).map(v -> v % 2000 == 1999 ? v : -1).toArray();
    Walk walk = new Walk(engine, new Tuning(blockArcs), arcs, false);
    Map<Integer, double[]> chances = walk.absorption(labels);

    chances.forEach(
        (target, found) -> {
          // Sweeps from the end add only positive terms, and each gains a factor of 3.
          double[] exact = new double[size];
          for (int sweep = 0; sweep < 100; sweep++) {
            for (int u = size - 1; u >= 0; u--) {
              double sum = 0;
              for (Arc arc : arcs.subList(3 * u, 3 * u + 3)) {
                sum += exact[Integer.parseInt(arc.dst())];
              }
              exact[u] = labels[u] < 0 ? sum / 3 : u == target ? 1 : 0;
            }
          }
          Walk.assertRelative(found, exact);
        });
    assertThat(walk.statistics().passes()).isLessThan(FEW_PASSES);
  }

  @Test
  void aFloorSavesPassesAndKeepsItsPromise() {
    List<Arc> slope = wells(60, 60, 40).subList(0, 4 * 60 * 40);
    int[] labels = IntStream.range(0, 61 * 40).map(u -> u < 40 ? 0 : u < 2400 ? -1 : 1).toArray();
    Walk fine = new Walk(engine, Tuning.DEFAULT, slope, false);
    Walk coarse =
        new Walk(engine, Tuning.DEFAULT, slope, Options.DEFAULT.with(Options.FLOOR, 1e-6));
    double[] exact = new double[labels.length];
    Arrays.setAll(exact, u -> (Math.pow(10, Math.floorDiv(u, 40)) - 1) / (1e60 - 1));

    Walk.assertRelative(fine.absorption(labels).get(1), exact);
    double[] found = coarse.absorption(labels).get(1);
    for (int u = 0; u < exact.length; u++) {
      assertThat(found[u]).isCloseTo(exact[u], within(1e-8 * Math.max(exact[u], 1e-6)));
    }
    assertThat(coarse.statistics().passes()).isLessThan(fine.statistics().passes());
  }

  @Test
  void aStiffPairIsCentredBeforeItIsChecked() {
    Walk walk =
        new Walk(engine, Tuning.DEFAULT, List.of(Arc.of(0, 1, 1.1e12), Arc.of(1, 0, 0.7)), false);
    double x = 1 / (1.1e12 + 0.7);

    assertThat(walk.solve(new double[] {1, -1}, true))
        .containsExactly(new double[] {x, -x}, within(1e-8 * x));
  }

  /** A mirrored cylinder, whose middle row is so many digits less likely than its ends. */
  private static List<Arc> wells(int half, double digits, int width) {
    double uphill = Math.pow(10, -digits / half);
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < (2 * half + 1) * width; u++) {
      int row = u / width;
      arcs.add(Arc.of(u, row * width + (u + 1) % width, 0.5));
      arcs.add(Arc.of(u, row * width + (u + 3) % width, 0.5));
      if (row < 2 * half) {
        arcs.add(Arc.of(u, u + width, row < half ? uphill : 1));
        arcs.add(Arc.of(u + width, u, row < half ? 1 : uphill));
      }
    }
    return arcs;
  }

  private static double[] boltzmann(int half, double digits, int width) {
    double[] shares = new double[(2 * half + 1) * width];
    Arrays.setAll(shares, u -> Math.pow(10, -digits / half * (half - Math.abs(u / width - half))));
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> Math.max(share / total, 1e-200)).toArray();
  }
}
