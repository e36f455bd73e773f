package org.eulersparse.internal.paper;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.cycles.ShortCycles;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;
import org.jspecify.annotations.Nullable;

/**
 * The steps that both methods begin a round with: filter the binary pieces by leverage, partition
 * them into weight classes, decompose each class, and orient the cycles.
 *
 * @param chosen the user's decomposition, or null to choose one by the size of each class
 */
record CycleFinder(@Nullable CycleDecomposition chosen) implements Serializable {
  /** Up to here the standard decomposition, which leaves fewer edges, is fast enough. */
  private static final int STANDARD_VERTICES = 1 << 16;

  /** Edge-disjoint cycles, in random order, of a block's pieces of leverage at most a threshold. */
  List<Cycle> find(Block block, double threshold) {
    Pieces pieces =
        Pieces.of(
            block.tile().size(),
            arc -> Binary.light(block.weight()[arc], block.tile().resistance(arc), threshold));
    return find(block.network().select(pieces.arc()), pieces.weight(), block.random()).stream()
        .map(cycle -> cycle.within(pieces.arc()))
        .toList();
  }

  /** Edge-disjoint cycles, in random order, each of pieces of one weight. All are powers of two. */
  List<Cycle> find(CycleGraph pieces, double[] weight, SplittableRandom random) {
    Buckets classes = Buckets.byExponent(weight, false);
    List<Cycle> cycles = new ArrayList<>();
    for (int bucket = 0; bucket < classes.starts().length - 1; bucket++) {
      // Subnormal numbers share an exponent without being equal.
      if (classes.size(bucket) > 0
          && weight[classes.order()[classes.starts()[bucket]]] >= Double.MIN_NORMAL) {
        int[] members = shuffled(classes.members(bucket), random);
        CycleGraph edges = pieces.select(members).compact();
        for (int[] cycle : decompose(edges)) {
          cycles.add(
              CorrectOrientation.of(
                  cycle, edges.tail(), edges.head(), members, weight[members[0]]));
        }
      }
    }
    return Arrays.stream(shuffled(IntStream.range(0, cycles.size()).toArray(), random))
        .mapToObj(cycles::get)
        .toList();
  }

  /** The cycles of one class. They are checked, since a faulty plug-in would break the degrees. */
  private List<int[]> decompose(CycleGraph edges) {
    CycleDecomposition bySize =
        edges.nodes() <= STANDARD_VERTICES
            ? CycleDecomposition.standard()
            : CycleDecomposition.clustered();
    ShortCycles found =
        (chosen == null ? bySize : chosen)
            .decompose(edges.nodes(), edges.tail().clone(), edges.head().clone());
    List<int[]> cycles = IntStream.range(0, found.count()).mapToObj(found::cycle).toList();
    BitSet taken = new BitSet(edges.size());
    for (int[] cycle : cycles) {
      for (int edge : cycle) {
        if (edge < 0 || edge >= edges.size() || taken.get(edge)) {
          throw new IllegalArgumentException(
              "The decomposition gave edge " + edge + " twice, or there is no such edge.");
        }
        taken.set(edge);
      }
    }
    return cycles;
  }

  /** Sorted input would give cycles that share their vertices, and errors that add up. */
  private static int[] shuffled(int[] values, SplittableRandom random) {
    int[] result = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int j = random.nextInt(i + 1);
      result[i] = result[j];
      result[j] = values[i];
    }
    return result;
  }
}
