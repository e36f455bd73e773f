package org.eulersparse.internal.thin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Options;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.junit.jupiter.api.Test;

class CarrierRuleTest {
  private static final int VERTICES = 12;
  private static final int CAP = 8;

  @Test
  void aQueueWhoseCyclesRunThroughHeavyArcsHasASmallErrorAtEverySeed() {
    List<Arc> queue = tandemQueue(20);
    for (double keep : new double[] {0.65, 0.8}) {
      for (long seed = 1; seed <= 5; seed++) {
        Run run = Run.of(queue, Run.FAST.with(Options.KEEP, keep).with(Options.SEED, seed));

        assertThat(run.figures().error().value()).isLessThan(0.15);
      }
    }
  }

  @Test
  void carriersKeepThePromises() {
    Run run = Run.of(tandemQueue(10), Run.FAST.with(Options.KEEP, 0.7));

    assertThat(run.assertPromises()).isLessThan(0.15);
  }

  @Test
  void weightsAreUnbiasedAndNoneMovesByMoreThanItsCap() {
    Tile tile = tile(1);
    int runs = 2000;
    double[] mean = new double[tile.size()];
    for (int seed = 0; seed < runs; seed++) {
      double[] weights = pivot(tile, Long.MAX_VALUE, Hashing.mix(0, seed));
      assertThat(weights).containsExactly(tile.weights(), within((double) CAP));
      Arrays.setAll(mean, arc -> mean[arc] + weights[arc] / runs);
    }
    // Five standard deviations of the mean of changes that are at most the cap.
    assertThat(mean).containsExactly(tile.weights(), within(5 * CAP / Math.sqrt(runs)));
  }

  @Property(tries = 50, seed = "1")
  void onlyLightArcsGoAndCountAgainstTheQuotaAndIntegersStay(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 3) int quota) {
    Tile tile = tile(seed);
    double[] weights = pivot(tile, quota, seed);

    assertThat(Arrays.stream(tile.where(arc -> weights[arc] == 0)))
        .hasSize(quota)
        .allMatch(arc -> tile.weight(arc) < CAP);
    assertThat(Arrays.stream(weights)).allMatch(weight -> weight == Math.rint(weight));
  }

  /** The weights after one block of pivots. */
  private static double[] pivot(Tile tile, long quota, long seed) {
    CarrierRule rule = new CarrierRule(new CapRule(CAP, 1));
    Candidates candidates = rule.filter(tile);
    BlockStage stage = new BlockStage(CycleShape.ALTERNATING, new long[] {quota}, seed);
    return rule.weights(tile, rule.run(candidates, stage.block(0, candidates)).all());
  }

  /** Arcs of resistance 1. Each vertex sends one light arc, so light arcs alone close no cycle. */
  private static Tile tile(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] pairs =
        IntStream.range(0, VERTICES * VERTICES).filter(i -> i / VERTICES != i % VERTICES).toArray();
    int[] src = Arrays.stream(pairs).map(i -> i / VERTICES).toArray();
    int[] dst = Arrays.stream(pairs).map(i -> i % VERTICES).toArray();
    double[] weight = new double[pairs.length];
    Arrays.setAll(
        weight, arc -> dst[arc] == (src[arc] + 1) % VERTICES ? 1 : random.nextInt(CAP, 5 * CAP));
    return Tile.of(src, dst, weight, Arrays.stream(weight).map(any -> 1).toArray());
  }

  /** Two queues in a row: fast arrivals, a first server of two phases, and a second of one. */
  private static List<Arc> tandemQueue(int capacity) {
    List<Arc> arcs = new ArrayList<>();
    int job = 2 * (capacity + 1);
    for (int first = 0; first <= capacity; first++) {
      for (int second = 0; second <= capacity; second++) {
        for (int phase = 0; phase < (first == 0 ? 1 : 2); phase++) {
          int state = first * job + 2 * second + phase;
          if (first < capacity) {
            arcs.add(Arc.of(state, state + job, 1000));
          }
          if (first > 0 && second < capacity) {
            arcs.add(Arc.of(state, state - phase - job + 2, phase == 0 ? 1.8 : 2));
          }
          if (first > 0 && phase == 0) {
            arcs.add(Arc.of(state, state + 1, 0.2));
          }
          if (second > 0) {
            arcs.add(Arc.of(state, state - 2, 4));
          }
        }
      }
    }
    return arcs;
  }
}
