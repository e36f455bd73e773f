package org.eulersparse.internal.paper;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.cycles.ShortCycles;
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
    int[] names = new int[block.network().nodes()];
    List<Cycle> cycles = new ArrayList<>();
    partition(block, threshold)
        .forEach(
            (exponent, members) -> {
              int[] arcs = shuffled(members.build().toArray(), block.random());
              CycleGraph edges = compact(block.network().select(arcs), names);
              for (int[] cycle : decompose(edges)) {
                cycles.add(
                    CorrectOrientation.of(
                        cycle, edges.tail(), edges.head(), arcs, Math.scalb(1.0, exponent)));
              }
            });
    return Arrays.stream(shuffled(IntStream.range(0, cycles.size()).toArray(), block.random()))
        .mapToObj(cycles::get)
        .toList();
  }

  /** For each exponent, the arcs that have a piece of that size which passes the filter. */
  private static Map<Integer, IntStream.Builder> partition(Block block, double threshold) {
    Map<Integer, IntStream.Builder> classes = new TreeMap<>();
    for (int arc = 0; arc < block.tile().size(); arc++) {
      double rest = Binary.light(block.weight()[arc], block.tile().resistance()[arc], threshold);
      for (; rest >= Double.MIN_NORMAL; rest -= Binary.floor(rest)) {
        classes.computeIfAbsent(Math.getExponent(rest), exponent -> IntStream.builder()).add(arc);
      }
    }
    return classes;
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

  /** The same edges on only the nodes that occur. {@code names} is all zeros before and after. */
  private static CycleGraph compact(CycleGraph edges, int[] names) {
    int[][] ends = {edges.tail(), edges.head()};
    int[][] renamed = new int[2][edges.size()];
    int nodes = 0;
    for (int edge = 0; edge < edges.size(); edge++) {
      for (int end = 0; end < 2; end++) {
        if (names[ends[end][edge]] == 0) {
          names[ends[end][edge]] = ++nodes;
        }
        renamed[end][edge] = names[ends[end][edge]] - 1;
      }
    }
    for (int edge = 0; edge < edges.size(); edge++) {
      names[edges.tail()[edge]] = 0;
      names[edges.head()[edge]] = 0;
    }
    return new CycleGraph(renamed[0], renamed[1], nodes);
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
