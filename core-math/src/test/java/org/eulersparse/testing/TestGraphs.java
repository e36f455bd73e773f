package org.eulersparse.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.generate.Families;
import org.eulersparse.internal.generate.Family;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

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

  /**
   * Trips between all places of a square map, numbered by rows, of weight 1 over the distance
   * cubed. With {@code once}, each pair has an arc only one way.
   */
  public static List<Arc> trips(int side, boolean once) {
    List<Arc> arcs = new ArrayList<>();
    for (int u = 0; u < side * side; u++) {
      for (int v = once ? u : 0; v < side * side; v++) {
        if (u != v) {
          int rows = u / side - v / side;
          arcs.add(Arc.of(u, v, Math.pow(Math.hypot(rows, u % side - v % side), -3)));
        }
      }
    }
    return arcs;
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

  /**
   * A row of cliques with weights from 1 to 3. Each is tied to the next by a few arcs of weight
   * {@code tie}, which thinning is apt to remove, and to the one before by every arc, of weight 1.
   */
  public static List<Arc> weaklyTied(int count, int size, double tie, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    sites(count, size)
        .forEach(arc -> arcs.add(new Arc(arc.src(), arc.dst(), 1 + random.nextInt(3))));
    for (int site = 0; site + 1 < count; site++) {
      for (int i = 0; i < 3; i++) {
        arcs.add(Arc.of(site * size + i, (site + 1) * size + random.nextInt(size), tie));
      }
      for (int i = 0; i < size * size; i++) {
        arcs.add(Arc.of((site + 1) * size + i / size, site * size + i % size, 1));
      }
    }
    return arcs;
  }

  /** The strong components of two or more vertices, by JGraphT. */
  public static Set<Set<String>> strongComponents(List<Arc> arcs) {
    Graph<String, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    arcs.stream()
        .filter(arc -> arc.weight() > 0)
        .forEach(arc -> Graphs.addEdgeWithVertices(graph, arc.src(), arc.dst()));
    return new KosarajuStrongConnectivityInspector<>(graph)
        .stronglyConnectedSets().stream()
            .filter(component -> component.size() > 1)
            .collect(Collectors.toSet());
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
