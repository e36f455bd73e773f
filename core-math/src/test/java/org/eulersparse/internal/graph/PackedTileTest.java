package org.eulersparse.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PackedTileTest {
  /** Rows of random lengths up to {@code 4^power}, which may be longer than a chunk. */
  private static Tile tile(int arcs, int power, Random random) {
    int[] sources = new int[arcs];
    for (int arc = 0, source = 0; arc < arcs; source += 1 + random.nextInt(3)) {
      int end = Math.min(arcs, arc + 1 + random.nextInt(1 << 2 * power));
      Arrays.fill(sources, arc, end, source);
      arc = end;
    }
    return Tile.of(
        sources,
        random.ints(arcs, 0, 1 << 20).toArray(),
        Arrays.stream(sources).mapToDouble(source -> 1.0 / (1 + source)).toArray(),
        random.doubles(arcs).toArray());
  }

  @Property(tries = 30, seed = "1")
  void blocksHoldWholeRowsAndAddUpToTheTile(
      @ForAll @IntRange(max = 30_000) int arcs, @ForAll @IntRange(max = 7) int power) {
    Tile tile = tile(arcs, power, new Random(arcs));
    List<Tile> blocks = new ArrayList<>();
    PackedTile.of(tile)
        .forEachBlock(
            block ->
                blocks.add(
                    Tile.of(block.sources(), block.targets(), block.weights())
                        .select(IntStream.range(0, block.size()).toArray())));

    assertSame(Tile.concat(blocks).withResistance(tile.resistances()), tile);
    assertThat(blocks.stream().flatMap(block -> Arrays.stream(block.sources()).distinct().boxed()))
        .doesNotHaveDuplicates();
    assertSame(PackedTile.of(tile).unpack(), tile);
  }

  @Test
  void columnsThatAnotherTileHasAreNotStoredAgain() {
    Tile tile = tile(20_000, 3, new Random(1));
    PackedTile base = PackedTile.of(tile.withResistance(new double[0]));
    PackedTile.Unshared own = PackedTile.of(tile).without(base);

    assertThat(own.columns()).hasSize(1);
    assertSame(own.applyTo(base).unpack(), tile);
  }

  private static void assertSame(Tile actual, Tile expected) {
    assertThat(actual.sources()).isEqualTo(expected.sources());
    assertThat(actual.targets()).isEqualTo(expected.targets());
    assertThat(actual.weights()).isEqualTo(expected.weights());
    assertThat(actual.resistances()).isEqualTo(expected.resistances());
  }
}
