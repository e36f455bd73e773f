package org.eulersparse.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Families;
import org.eulersparse.internal.generate.Family;

/** Small seeded graphs. */
public final class TestGraphs {
  private TestGraphs() {}

  public static List<Arc> family(Family family, int vertices, int degree, long seed) {
    try (Engine engine = new MemoryEngine(1)) {
      return Arc.list(Families.generate(engine, family, vertices, degree, seed));
    }
  }

  /** Every arc among {@code first..first+size-1}, of weight 1. */
  public static List<Arc> clique(int first, int size) {
    return IntStream.range(0, size * size)
        .filter(i -> i / size != i % size)
        .mapToObj(i -> Arc.of(first + i / size, first + i % size, 1))
        .toList();
  }

  /** Cliques of one size that do not touch. */
  public static List<Arc> sites(int count, int size) {
    return IntStream.range(0, count)
        .boxed()
        .flatMap(site -> clique(site * size, size).stream())
        .toList();
  }

  public static List<Arc> cycle(int length) {
    return IntStream.range(0, length).mapToObj(v -> Arc.of(v, (v + 1) % length, 1)).toList();
  }

  /** Vertex 0 joined both ways to each leaf. */
  public static List<Arc> star(int leaves) {
    return bothWays(IntStream.rangeClosed(1, leaves).mapToObj(v -> Arc.of(0, v, v)).toList());
  }

  /**
   * Each ordered pair, self-loops included, with some chance, and with weights from 1 to about 50.
   */
  public static List<Arc> random(int vertices, double chance, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    for (int i = 0; i < vertices * vertices; i++) {
      if (random.nextDouble() < chance) {
        arcs.add(Arc.of(i / vertices, i % vertices, Math.exp(4 * random.nextDouble())));
      }
    }
    return arcs;
  }

  public static List<Arc> bothWays(List<Arc> edges) {
    return join(
        edges,
        edges.stream()
            .filter(arc -> !arc.src().equals(arc.dst()))
            .map(arc -> new Arc(arc.dst(), arc.src(), arc.weight()))
            .toList());
  }

  public static List<Arc> scaled(List<Arc> arcs, double factor) {
    return arcs.stream().map(arc -> new Arc(arc.src(), arc.dst(), arc.weight() * factor)).toList();
  }

  public static List<Arc> shuffled(List<Arc> arcs, long seed) {
    List<Arc> copy = new ArrayList<>(arcs);
    Collections.shuffle(copy, new Random(seed));
    return copy;
  }

  public static List<Arc> join(List<Arc> first, List<Arc> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
