package org.eulersparse.internal.thin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eulersparse.BadInputException;
import org.eulersparse.Cycles;
import org.eulersparse.Method;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourhoodsTest {
  /** The grid for {@link TestGraphs#sites} has about one arc for each vertex of a tile. */
  private static final Tuning CRAMPED = new Tuning(100, 200);

  @Property(tries = 20, seed = "1")
  void everyArcLandsInOneBlockOfBoundedSize(@ForAll long seed) {
    // A hub, and sources that all have the same targets, would each overflow their bucket.
    List<Arc> input =
        TestGraphs.join(
            TestGraphs.join(TestGraphs.star(3000), TestGraphs.clique(4000, 60)),
            TestGraphs.family(Family.WEB, 500, 8, seed));
    try (Engine engine = new MemoryEngine()) {
      Arcs arcs =
          Run.pipeline(engine, new Tuning(2000)).index(Arc.load(engine, input, 1), false).arcs();
      Shards<Candidates> all =
          arcs.globalTiles().map((i, tile) -> new Candidates(tile, tile.weights(), new double[0]));
      List<long[]> blocks =
          keys(
              Neighbourhoods.of(arcs.vertexSet(), all, arcs.count(), 500, seed)
                  .map((i, block) -> block.pieces()));
      assertThat(blocks).allSatisfy(keys -> assertThat(keys).hasSizeBetween(1, 600));
      assertThat(sorted(blocks)).isEqualTo(sorted(keys(arcs.globalTiles())));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GUIDED, ALTERNATING, false",
    "GUIDED, ANY, false",
    "GUIDED, ALTERNATING, true",
    "TOGGLE, ALTERNATING, false"
  })
  void aGraphWithLocalityIsThinnedThoughItsTilesHaveNoCycles(
      Method method, Cycles cycles, boolean undirected) {
    Options options =
        Run.FAST
            .with(Options.KEEP, 0.4)
            .with(Options.METHOD, method)
            .with(Options.CYCLES, cycles)
            .with(Options.UNDIRECTED, undirected);
    List<Arc> sites =
        TestGraphs.sites(30, 12).stream()
            .filter(arc -> !undirected || arc.src().compareTo(arc.dst()) < 0)
            .toList();
    double roomy = Run.of(sites, options).figures().error().value();
    assertThat(Run.of(new MemoryEngine(), CRAMPED, 1, sites, options).assertPromises())
        .isLessThan(1.5 * roomy);
  }

  @Test
  void aGraphWithoutLocalityNamesTheBlockSize() {
    List<Arc> random = TestGraphs.family(Family.EULERIAN, 2000, 6, 1);
    Options options = Run.FAST.with(Options.KEEP, 0.5);
    assertThatThrownBy(() -> Run.of(new MemoryEngine(), CRAMPED, 1, random, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("blocks of 100 arcs", "blockArcs", "allow about 4000");
  }

  private static List<long[]> keys(Shards<Tile> tiles) {
    return tiles.collect(
        (i, tile) -> IntStream.range(0, tile.size()).mapToLong(tile::key).toArray());
  }

  private static long[] sorted(List<long[]> keys) {
    return keys.stream().flatMapToLong(Arrays::stream).sorted().toArray();
  }
}
