package org.eulersparse.cycles;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Test and benchmark graphs for decompositions. */
public record Multigraph(int vertices, int[] first, int[] second) {
  /** Edges with independent uniform ends, loops and parallel edges included. */
  public static Multigraph random(int vertices, int edges, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Multigraph(
        vertices,
        random.ints(edges, 0, vertices).toArray(),
        random.ints(edges, 0, vertices).toArray());
  }

  /** Each pair of vertices with probability one half. */
  public static Multigraph dense(int vertices, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IntStream.Builder first = IntStream.builder();
    IntStream.Builder second = IntStream.builder();
    for (int u = 0; u < vertices; u++) {
      for (int v = 0; v < u; v++) {
        if (random.nextBoolean()) {
          first.add(u);
          second.add(v);
        }
      }
    }
    return new Multigraph(vertices, first.build().toArray(), second.build().toArray());
  }

  /** The points and lines of the projective plane of a prime order: a graph without 4-cycles. */
  public static Multigraph projectivePlane(int order) {
    int affine = order * order;
    int points = affine + order + 1;
    int[] first = new int[points * (order + 1)];
    int[] second = new int[first.length];
    for (int edge = 0; edge < first.length; edge++) {
      int line = edge / (order + 1);
      int x = edge % (order + 1);
      first[edge] = points + line;
      if (line < affine) {
        int slope = line / order;
        second[edge] = x < order ? x * order + (slope * x + line) % order : affine + slope;
      } else if (line < affine + order) {
        second[edge] = x < order ? (line - affine) * order + x : affine + order;
      } else {
        second[edge] = affine + x;
      }
    }
    return new Multigraph(2 * points, first, second);
  }

  /** A ring in which each vertex is joined to the next few: large diameter. */
  public static Multigraph ring(int vertices, int reach) {
    return new Multigraph(
        vertices,
        IntStream.range(0, vertices * reach).map(e -> e / reach).toArray(),
        IntStream.range(0, vertices * reach)
            .map(e -> (e / reach + e % reach + 1) % vertices)
            .toArray());
  }

  /** The same graph with its edges in random order. */
  public Multigraph shuffled(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = new int[first.length];
    for (int i = 0; i < order.length; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return new Multigraph(
        vertices,
        Arrays.stream(order).map(e -> first[e]).toArray(),
        Arrays.stream(order).map(e -> second[e]).toArray());
  }

  /** Decomposes this graph. */
  public ShortCycles decompose(CycleDecomposition decomposition) {
    return decomposition.decompose(vertices, first, second);
  }

  /** Checks that cycles are edge-disjoint, closed and simple, and returns the greatest length. */
  public int check(ShortCycles cycles) {
    BitSet seen = new BitSet();
    int longest = 0;
    for (int i = 0; i < cycles.count(); i++) {
      int[] cycle = cycles.cycle(i);
      Arrays.stream(cycle).forEach(seen::set);
      longest = Math.max(longest, cycle.length);
      if (!closes(cycle, first[cycle[0]]) && !closes(cycle, second[cycle[0]])) {
        throw new AssertionError("Not a simple closed walk: " + Arrays.toString(cycle));
      }
    }
    if (seen.cardinality() != cycles.coveredEdges()) {
      throw new AssertionError("An edge lies on two cycles.");
    }
    return longest;
  }

  private boolean closes(int[] cycle, int origin) {
    Set<Integer> visited = new HashSet<>();
    int at = origin;
    for (int edge : cycle) {
      if ((first[edge] != at && second[edge] != at) || !visited.add(at)) {
        return false;
      }
      at = first[edge] + second[edge] - at;
    }
    return at == origin;
  }
}
