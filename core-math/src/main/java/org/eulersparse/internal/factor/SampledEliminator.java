package org.eulersparse.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.VertexRanks;

/**
 * Sampled elimination of a flow, to any accuracy. Every vertex keeps what it sends and what it
 * gets, apart from self-loops, which are dropped. The error falls as one over the square root of
 * the two numbers.
 *
 * @param pieces a sampled arc carries at most the flow of either end over this
 * @param perVertex a graph that fills up is thinned to about this many arcs a vertex
 */
public record SampledEliminator(double pieces, double perVertex) implements Eliminator {
  /** So few arcs need no thinning on the way. */
  private static final int FEW_ARCS = 1 << 22;

  /** The graph is thinned when it has this many times the arcs that thinning leaves. */
  private static final double SLACK = 2;

  private static final int SKETCH = 16;

  @Override
  public Optional<Remainder> eliminate(Tile arcs, int going, int vertices, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SplitRotation fill = new SplitRotation(arcs, vertices, pieces, random);
    ShrinkingGraph graph = new ShrinkingGraph(arcs, vertices, true);
    int[] waiting = IntStream.range(0, going).toArray();
    boolean exact = true;
    long checked = 0;
    for (long limit = 1, left = going; left > 0; limit += 1 + limit / 8) {
      for (int i = 0, kept = 0, count = (int) left; i < count; i++) {
        if (graph.degree(waiting[i]) > limit) {
          waiting[kept++] = waiting[i];
          continue;
        }
        exact &= fill.eliminate(waiting[i], graph);
        double most = Math.max(FEW_ARCS, SLACK * perVertex * (vertices - going + --left));
        // The size counts repeated arcs, so a look at the distinct ones may change nothing.
        if (graph.size() > Math.max(most, 1.5 * checked)) {
          Tile distinct = graph.arcs();
          if (distinct.size() > most) {
            graph = new ShrinkingGraph(thin(distinct, random.nextLong()), vertices, true);
            exact = false;
          }
          checked = graph.size();
        }
      }
    }
    return Optional.of(new Remainder(graph.arcs(), exact));
  }

  /**
   * Distinct arcs without loops, thinned by pivots that keep all degrees. Caps come from effective
   * resistances within these arcs, so that a weak cut keeps its weight.
   */
  public Tile thin(Tile arcs, long seed) {
    VertexRanks ranks = new VertexRanks(arcs.sources(), arcs.targets());
    if (arcs.size() == 0) {
      return arcs;
    }
    TileBounds bounds = TileBounds.square(0, ranks.count());
    Tile local =
        arcs.withEnds(ranks.of(arcs.sources(), 0), ranks.of(arcs.targets(), 0)).sorted(bounds);
    double[] cap = resistances(local, ranks.count(), Hashing.mix(seed, "resistances"));
    Arrays.setAll(cap, arc -> 1 / (perVertex * cap[arc]));
    Tile thin = Sparsifiers.pivot(local, bounds, cap, seed);
    int[] vertices = ranks.vertices();
    return thin.withEnds(
        Primitives.select(vertices, thin.sources()), Primitives.select(vertices, thin.targets()));
  }

  /**
   * Rough resistances, with no solve: one backward sweep of a sampled Cholesky factor turns noise
   * into potentials whose differences have the resistances as their variances.
   */
  private static double[] resistances(Tile arcs, int vertices, long seed) {
    Plan plan = new Plan(MatrixKind.FLOATING, Integer.MAX_VALUE, 0, seed);
    LuFactors factors =
        new Elimination(arcs, new double[vertices], new double[vertices], plan)
            .eliminate(IntStream.range(0, vertices).toArray());
    SplittableRandom random = new SplittableRandom(seed + 1);
    double[] potentials = new double[Math.multiplyExact(vertices, SKETCH)];
    for (int step = 0; step < vertices; step++) {
      double inverse = factors.inversePivots()[step];
      double size = inverse == 0 ? 0 : 1 / Math.sqrt(inverse * SKETCH);
      for (int c = 0; c < SKETCH; c++) {
        potentials[factors.order()[step] * SKETCH + c] = random.nextBoolean() ? size : -size;
      }
    }
    factors.backward(potentials, SKETCH, Side.RIGHT);
    double[] degree = new double[vertices];
    for (int arc = 0; arc < arcs.size(); arc++) {
      degree[arcs.src(arc)] += arcs.weight(arc);
      degree[arcs.dst(arc)] += arcs.weight(arc);
    }
    double[] resistances = new double[arcs.size()];
    for (int arc = 0; arc < resistances.length; arc++) {
      int u = arcs.src(arc);
      int v = arcs.dst(arc);
      double sum = 0;
      for (int c = 0; c < SKETCH; c++) {
        double drop = potentials[u * SKETCH + c] - potentials[v * SKETCH + c];
        sum += drop * drop;
      }
      resistances[arc] = Math.max(sum, 1 / degree[u] + 1 / degree[v]);
    }
    return resistances;
  }
}
