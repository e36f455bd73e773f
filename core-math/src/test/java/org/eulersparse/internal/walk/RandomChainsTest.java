package org.eulersparse.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.TestGraphs;
import org.eulersparse.testing.Walk;

/** Every answer on random chains against {@link Gth}. */
class RandomChainsTest {
  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void smallReducibleChainsWithWeightsOverTwentyOrders(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int size, @ForAll boolean rates) {
    compare(chain(size, 2, 20, seed), size, rates, new Tuning(16 + Math.floorMod(seed, 200)), seed);
  }

  /** These have too much fill to be eliminated exactly. */
  @Property(tries = 6, seed = "2", shrinking = ShrinkingMode.OFF)
  void sampledChainsWithWeightsOverTwentyOrders(@ForAll long seed, @ForAll boolean oneTask) {
    Tuning tuning = oneTask ? Tuning.DEFAULT : new Tuning(8192);
    compare(chain(600, 16, 20, seed), 600, seed % 2 == 0, tuning, seed);
  }

  @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
  void aSystemGivesBackItsSolution(
      @ForAll long seed, @ForAll boolean large, @ForAll boolean transpose) {
    int size = large ? 500 : 25;
    List<Arc> arcs = chain(size, large ? 12 : 2, 3, seed);
    Gth dense = new Gth(arcs, size, false);
    double[] x = new Random(seed).doubles(size, -1, 1).toArray();
    for (BitSet members : new HashSet<>(Arrays.asList(dense.classes()))) {
      double mean = members.stream().mapToDouble(v -> x[v]).average().orElse(0);
      members.stream().forEach(v -> x[v] -= mean);
    }
    try (Engine engine = new MemoryEngine(1);
        Walk walk = new Walk(engine, new Tuning(large ? 1 << 14 : 32), arcs, false)) {
      assertThat(walk.solve(dense.times(x, transpose), transpose)).containsExactly(x, within(1e-8));
    }
  }

  private static void compare(List<Arc> arcs, int size, boolean rates, Tuning tuning, long seed) {
    Gth dense = new Gth(arcs, size, rates);
    BitSet[] classes = dense.classes();
    Random random = new Random(seed);
    try (Engine engine = new MemoryEngine(1);
        Walk walk = new Walk(engine, tuning, arcs, rates)) {
      int[] labels = walk.classes();
      for (int v = 0; v < size; v++) {
        assertThat(labels[v] < 0 ? new BitSet() : classes[labels[v]]).isEqualTo(classes[v]);
      }
      Walk.assertRelative(walk.stationary(), dense.stationary());

      int[] recurrent = IntStream.range(0, size).filter(v -> labels[v] >= 0).toArray();
      int u = recurrent[random.nextInt(recurrent.length)];
      int v = recurrent[random.nextInt(recurrent.length)];
      double[] toU = dense.hitting(set(u));
      Walk.assertRelative(walk.hitting(u), toU);
      Walk.assertRelative(
          walk.commute(new int[] {u}, new int[] {v}),
          new double[] {toU[v] + dense.hitting(set(v))[u]});

      int[] groups = new int[size];
      Arrays.fill(groups, -1);
      random.ints(4, 0, size).forEach(target -> groups[target] = target % 2);
      compareAbsorption(walk, dense, groups);
      compareAbsorption(walk, dense, labels);
      compareRank(walk, arcs, random.nextInt(size), 1 - Math.pow(0.1, 1 + random.nextInt(9)));
      if (size < 100 || seed % 3 == 0) {
        compareCosts(walk, dense, random, u, (u + 1 + random.nextInt(size - 1)) % size);
        compareVisits(walk, dense, random);
        compareVisits(walk, dense, random, u, random.nextInt(size));
      }
    }
  }

  private static void compareCosts(Walk walk, Gth dense, Random random, int target, int avoided) {
    int[] targets = {target};
    double[] costs = random.doubles(walk.size(), -3, 1).map(cost -> Math.max(cost, 0)).toArray();
    Walk.assertRelative(
        walk.hitting(targets, costs, null), dense.hitting(set(target), v -> costs[v]));
    Walk.assertRelative(
        walk.hitting(targets, null, new int[] {avoided}),
        dense.givenArrival(set(target), set(avoided), v -> 1));
    Walk.assertRelative(
        walk.hitting(targets, costs, new int[] {avoided}),
        dense.givenArrival(set(target), set(avoided), v -> costs[v]));
  }

  private static void compareVisits(Walk walk, Gth dense, Random random, int... targets) {
    double[] start = new double[walk.size()];
    start[0] = 0.75;
    start[random.nextInt(start.length)] += 0.25;
    double[] found = walk.visits(start, targets);
    int vertex = random.nextInt(start.length);
    double[] from = dense.visits(vertex, set(targets));
    double expected = IntStream.range(0, start.length).mapToDouble(v -> start[v] * from[v]).sum();
    Walk.assertRelative(new double[] {found[vertex]}, new double[] {expected});
  }

  private static void compareAbsorption(Walk walk, Gth dense, int[] labels) {
    Map<Integer, double[]> chances = walk.absorption(labels);
    int[] targets = IntStream.range(0, labels.length).filter(v -> labels[v] >= 0).toArray();
    assertThat(chances.keySet())
        .isEqualTo(Arrays.stream(targets).mapToObj(v -> labels[v]).collect(Collectors.toSet()));
    chances.forEach(
        (label, found) -> {
          BitSet wanted = set(Arrays.stream(targets).filter(v -> labels[v] == label).toArray());
          Walk.assertRelative(found, dense.absorption(set(targets), wanted));
        });
  }

  /** Personalised PageRank is the stationary distribution of the walk with its restarts as arcs. */
  private static void compareRank(Walk walk, List<Arc> arcs, int source, double damping) {
    double[] out = new double[walk.size()];
    arcs.forEach(arc -> out[Integer.parseInt(arc.src())] += arc.weight());
    List<Arc> restarting = new ArrayList<>(TestGraphs.scaled(arcs, damping));
    for (int v = 0; v < out.length; v++) {
      restarting.add(Arc.of(v, source, out[v] > 0 ? out[v] * (1 - damping) : 1));
    }
    Walk.assertRelative(
        Arrays.stream(walk.rank(damping, 0, source)).mapToDouble(row -> row[1]).toArray(),
        new Gth(restarting, out.length, false).stationary());
  }

  /**
   * The first half of the vertices has arcs to anywhere. Most others stay within one of two blocks,
   * and the last is a sink. Self-loops occur.
   */
  static List<Arc> chain(int size, int degree, double orders, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>(List.of(Arc.of(0, size - 1, 1)));
    int half = size / 2;
    int split = size - 1 - size / 10;
    for (int u = 0; u < size - 1; u++) {
      int from = u < half ? 0 : u < split ? half : split;
      int to = u < half ? size : u < split ? split : size - 1;
      for (int arc = 0; arc < degree; arc++) {
        double weight = Math.pow(10, orders * (random.nextDouble() - 0.5));
        arcs.add(Arc.of(u, random.nextInt(from, to), weight));
      }
    }
    return arcs;
  }

  private static BitSet set(int... members) {
    BitSet set = new BitSet();
    Arrays.stream(members).forEach(set::set);
    return set;
  }
}
