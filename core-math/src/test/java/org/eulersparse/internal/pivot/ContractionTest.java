package org.eulersparse.internal.pivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.UnionFind;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContractionTest {
  /** Random arcs on a diagonal bounds, with their weights and rooms as {@link Pivot} keeps them. */
  private record Specimen(Block block, double[] state) {
    static Specimen random(
        int vertices, int arcs, double cap, CycleShape shape, long quota, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int[] src = random.ints(arcs, 0, vertices).toArray();
      int[] dst =
          Arrays.stream(src).map(u -> (u + random.nextInt(1, vertices)) % vertices).toArray();
      double[] weights = random.ints(arcs, 1, 4).asDoubleStream().toArray();
      return of(Tile.of(src, dst, weights), vertices, cap, shape, quota, seed);
    }

    static Specimen of(
        Tile tile, int vertices, double cap, CycleShape shape, long quota, long seed) {
      double[] state = new double[2 * tile.size()];
      Arrays.setAll(state, at -> at % 2 == 0 ? tile.weight(at / 2) : cap - tile.weight(at / 2));
      TileBounds bounds = new TileBounds(0, vertices, 0, vertices, true);
      return new Specimen(new Block(tile, bounds, shape, quota, true, seed), state);
    }

    boolean contract(int longest) {
      boolean ended =
          Contraction.run(block, block.network(), arcs().toArray(), state, entry -> 1, longest);
      Arrays.setAll(block.weight(), arc -> state[2 * arc]);
      return ended;
    }

    IntStream arcs() {
      return IntStream.range(0, block.tile().size());
    }

    long removed() {
      return Arrays.stream(block.weight()).filter(weight -> weight == 0).count();
    }

    /** The number of independent cycles among some arcs. */
    long cycles(IntStream arcs) {
      CycleGraph network = block.network();
      UnionFind trees = new UnionFind(network.nodes());
      return arcs.filter(arc -> !trees.union(network.tail()[arc], network.head()[arc])).count();
    }

    void assertBalanced() {
      CycleGraph network = block.network();
      double[] net = new double[network.nodes()];
      for (int arc = 0; arc < network.size(); arc++) {
        double change = block.weight()[arc] - block.tile().weight(arc);
        net[network.tail()[arc]] += change;
        net[network.head()[arc]] -= change;
      }
      assertThat(Arrays.stream(net).map(Math::abs).max().orElseThrow()).isLessThan(1e-11);
    }
  }

  @Property(tries = 200, seed = "1")
  void aForestIsLeftAndNodesKeepTheirBalance(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 300) int vertices,
      @ForAll @IntRange(max = 1500) int arcs,
      @ForAll CycleShape shape,
      @ForAll boolean capped) {
    double cap = capped ? Math.sqrt(19) : Double.POSITIVE_INFINITY;
    Specimen specimen = Specimen.random(vertices, arcs, cap, shape, arcs + 1, seed);
    assertThat(specimen.contract(Integer.MAX_VALUE)).isTrue();
    assertThat(specimen.cycles(specimen.arcs().filter(arc -> Pivot.isOpen(specimen.state(), arc))))
        .isZero();
    assertThat(Arrays.stream(specimen.block().weight()).allMatch(w -> w >= 0 && w <= cap + 1e-12))
        .isTrue();
    assertThat(specimen.block().quota()).isEqualTo(arcs + 1 - specimen.removed());
    specimen.assertBalanced();
  }

  @Test
  void weightsAreUnbiased() {
    Tile tile = Specimen.random(20, 120, 5, CycleShape.ALTERNATING, 0, 1).block().tile();
    int runs = 4000;
    double[] mean = new double[tile.size()];
    for (int run = 0; run < runs; run++) {
      Specimen specimen =
          Specimen.of(tile, 20, 5, CycleShape.ALTERNATING, Long.MAX_VALUE, Hashing.mix(0, run));
      specimen.contract(100);
      Arrays.setAll(mean, arc -> mean[arc] + specimen.block().weight()[arc] / runs);
    }
    // Five standard deviations of the mean of values in [0, 5].
    assertThat(mean).containsExactly(tile.weights(), within(5 * 2.5 / Math.sqrt(runs)));
  }

  @Property(tries = 50, seed = "1")
  void itStopsShortOfTheQuota(@ForAll long seed, @ForAll @IntRange(max = 300) int quota) {
    Specimen specimen = Specimen.random(100, 1500, 8, CycleShape.ALTERNATING, quota, seed);
    assertThat(specimen.contract(100)).isFalse();
    assertThat(specimen.removed()).isBetween(quota - 30L, (long) quota);
    specimen.assertBalanced();
  }

  @ParameterizedTest
  @CsvSource({"999, 0", "1000, 1000"})
  void aCycleAroundAHoleIsLeftAloneIfItIsTooLong(int longest, int changed) {
    int length = 1000;
    int[] src = IntStream.range(0, length).toArray();
    int[] dst = Arrays.stream(src).map(u -> (u + 1) % length).toArray();
    Tile ring = Tile.of(src, dst, DoubleStream.generate(() -> 1).limit(length).toArray());
    Specimen specimen = Specimen.of(ring, length, 2, CycleShape.ANY, Long.MAX_VALUE, 1);
    assertThat(specimen.contract(longest)).isTrue();
    assertThat(Arrays.stream(specimen.block().weight()).filter(w -> w != 1).count())
        .isEqualTo(changed);
  }

  @ParameterizedTest
  @ValueSource(longs = {12_345, Long.MAX_VALUE})
  void pivotsOnALargeSparseBlockMeetTheQuotaOrLeaveAForest(long quota) {
    Specimen specimen = Specimen.random(50_000, 200_000, 0, CycleShape.ALTERNATING, quota, 1);
    int[] open = Pivot.run(specimen.block(), specimen.arcs().toArray(), arc -> 7.3, 600);
    specimen.assertBalanced();
    if (quota == Long.MAX_VALUE) {
      assertThat(specimen.cycles(Arrays.stream(open))).isLessThan(100);
    } else {
      assertThat(specimen.removed()).isEqualTo(quota);
    }
  }
}
