package org.eulersparse.internal.pivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.UnionFind;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.junit.jupiter.api.Test;

class PivotTest {
  private static final TileBounds WINDOW = new TileBounds(0, 12, 0, 12, true);

  @Property(tries = 100, seed = "1")
  void withoutCapsAForestIsLeftAndNodesKeepTheirBalance(
      @ForAll long seed, @ForAll CycleShape shape) {
    Tile tile = tile(seed);
    Block block = new Block(tile, WINDOW, shape, Long.MAX_VALUE, true, seed);
    int[] left =
        Pivot.run(
            block, tile.where(arc -> true), arc -> Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    CycleGraph network = block.network();
    UnionFind trees = new UnionFind(network.nodes());
    assertThat(
            Arrays.stream(left)
                .allMatch(arc -> trees.union(network.tail()[arc], network.head()[arc])))
        .isTrue();
    double[] net = new double[network.nodes()];
    for (int arc = 0; arc < tile.size(); arc++) {
      net[network.tail()[arc]] += block.weight()[arc] - tile.weight(arc);
      net[network.head()[arc]] -= block.weight()[arc] - tile.weight(arc);
    }
    assertThat(net).containsOnly(0);
  }

  @Test
  void weightsAreUnbiasedAndStayUnderTheirCaps() {
    Tile tile = tile(1);
    int runs = 4000;
    double[] mean = new double[tile.size()];
    for (int seed = 0; seed < runs; seed++) {
      Block block =
          new Block(
              tile, WINDOW, CycleShape.ALTERNATING, Long.MAX_VALUE, true, Hashing.mix(0, seed));
      Pivot.run(block, tile.where(arc -> true), arc -> 10, 100);
      assertThat(Arrays.stream(block.weight()).allMatch(weight -> weight >= 0 && weight <= 10))
          .isTrue();
      Arrays.setAll(mean, arc -> mean[arc] + block.weight()[arc] / runs);
    }
    // Five standard deviations of the mean of values in [0, 10].
    assertThat(mean).containsExactly(tile.weights(), within(5 * 5 / Math.sqrt(runs)));
  }

  @Property(tries = 30, seed = "1")
  void theQuotaIsMetExactly(@ForAll long seed, @ForAll @IntRange(min = 0, max = 20) int quota) {
    Tile tile = tile(seed);
    Block block = new Block(tile, WINDOW, CycleShape.ALTERNATING, quota, true, seed);
    Pivot.run(block, tile.where(arc -> true), arc -> 30.5, 100);
    assertThat(Arrays.stream(block.weight()).filter(weight -> weight == 0).count())
        .isEqualTo(quota);
  }

  /** About half of all arcs, with integer weights under 10. */
  private static Tile tile(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] pairs =
        IntStream.range(0, 144).filter(i -> i / 12 != i % 12 && random.nextBoolean()).toArray();
    return Tile.of(
        Arrays.stream(pairs).map(i -> i / 12).toArray(),
        Arrays.stream(pairs).map(i -> i % 12).toArray(),
        random.ints(pairs.length, 1, 10).asDoubleStream().toArray());
  }
}
