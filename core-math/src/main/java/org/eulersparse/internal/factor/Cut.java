package org.eulersparse.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;

/** Cuts vertices into ranges of equal load, from a sample of the ends of the arcs. */
final class Cut {
  /** The size of the sample for each part. */
  private static final int SAMPLES = 1024;

  /** Parts aim this far below the budget, which leaves room for the noise of the sample. */
  private static final double FILL = 0.9;

  private Cut() {}

  /**
   * The parts for persisted arcs in global numbers. A vertex has a load of 1, and half of each of
   * its arcs. One that would fill a quarter of a part is a hub.
   */
  static Parts of(Shards<Tile> arcs, long count, int vertices, Plan plan) {
    int parts = (int) Math.ceil((count + vertices) / (FILL * plan.taskArcs()));
    double load = (double) (count + vertices) / parts / SAMPLES;
    long seed = plan.seed();
    List<int[]> sampled = new ArrayList<>();
    sampled.addAll(arcs.collect((i, tile) -> ends(tile, load, Hashing.mix(seed, i))));
    sampled.add(IntStream.range(0, (int) (vertices / load)).map(i -> (int) (i * load)).toArray());
    int[] sample = Arrays.stream(Primitives.concatInts(sampled)).sorted().toArray();
    int[] starts =
        IntStream.rangeClosed(0, parts)
            .map(
                part ->
                    part == 0
                        ? 0
                        : part == parts
                            ? vertices
                            : sample[(int) ((long) sample.length * part / parts)])
            .distinct()
            .toArray();
    int[] hubs =
        IntStream.range(SAMPLES / 4, sample.length)
            .filter(i -> sample[i] == sample[i - SAMPLES / 4])
            .map(i -> sample[i])
            .distinct()
            .toArray();
    return new Parts(new Ranges(starts), hubs);
  }

  /** One end of a random arc from each stretch of a tile. */
  private static int[] ends(Tile tile, double stretch, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IntStream.Builder ends = IntStream.builder();
    for (double from = 0; from < tile.size(); from += stretch) {
      int arc = (int) (from + random.nextDouble() * stretch);
      if (arc < tile.size()) {
        ends.add(random.nextBoolean() ? tile.src(arc) : tile.dst(arc));
      }
    }
    return ends.build().toArray();
  }
}
