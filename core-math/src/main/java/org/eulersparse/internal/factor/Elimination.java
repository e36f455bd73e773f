package org.eulersparse.internal.factor;

import java.util.SplittableRandom;
import org.eulersparse.internal.graph.Tile;

/**
 * Approximate Gaussian elimination of {@code D - W} in one task, where D holds each vertex's
 * out-weight plus its leak.
 *
 * <p>Vertices go by rising degree. The pivot is the sum of a vertex's arcs and its leak, never a
 * difference (Grassmann, Taksar and Heyman, 1985). Leaks are passed on exactly. The fill is exact
 * where that is cheap, and else a sparse sample with the same expectation (Kyng and Sachdeva, 2016;
 * for digraphs Cohen et al., 2018).
 */
final class Elimination {
  /** Exact fill stops while the graph has this many times its first arcs, and more than a few. */
  private static final int MOST_GROWTH = 4;

  private static final int FEW_ARCS = 1 << 22;

  private final Plan plan;
  private final ShrinkingGraph graph;
  private final double[] leak;
  private final double[] diagonal;
  private final long mostArcs;
  private final SampledFill fill;
  private final Entries out = new Entries();
  private final Entries in;
  private boolean exact = true;
  private boolean cutOff;

  /**
   * @param leak is changed in place: vertices take over the leaks of those that go
   * @param diagonal that of the original matrix, which stands in for a pivot of zero
   */
  Elimination(Tile arcs, double[] leak, double[] diagonal, Plan plan) {
    boolean directed = plan.kind() == MatrixKind.DIRECTED;
    SplittableRandom random = new SplittableRandom(plan.seed());
    this.plan = plan;
    this.graph = new ShrinkingGraph(arcs, leak.length, directed);
    this.leak = leak;
    this.diagonal = diagonal;
    this.mostArcs = Math.max(FEW_ARCS, MOST_GROWTH * (long) arcs.size());
    this.fill = directed ? new Rotation(random) : new RandomTree(random);
    this.in = directed ? new Entries() : out;
  }

  /** Eliminates the given vertices. */
  LuFactors eliminate(int[] vertices) {
    boolean directed = plan.kind() == MatrixKind.DIRECTED;
    int[] order = new int[vertices.length];
    double[] inversePivots = new double[order.length];
    Triangle.Builder ins = new Triangle.Builder(directed ? order.length : 0);
    Triangle.Builder outs = new Triangle.Builder(order.length);
    int[] waiting = vertices.clone();
    int step = 0;
    for (long limit = 1; step < order.length; limit += 1 + limit / 8) {
      for (int i = 0, kept = 0, count = order.length - step; i < count; i++) {
        int vertex = waiting[i];
        if (graph.degree(vertex) > limit) {
          waiting[kept++] = vertex;
          continue;
        }
        double pivot = eliminate(vertex, leak.length - step);
        outs.add(out, pivot);
        if (directed) {
          ins.add(in, pivot);
        }
        order[step] = vertex;
        inversePivots[step++] = pivot == 0 ? 0 : 1 / pivot;
      }
    }
    Triangle upper = outs.build();
    Triangle lower = directed ? ins.build() : upper;
    long entries = (long) lower.others().length + upper.others().length;
    return new LuFactors(
        order, inversePivots, lower, upper, new Quality(entries, exact, true, cutOff));
  }

  /** The arcs among the vertices that stay. */
  Tile arcs() {
    return graph.arcs();
  }

  /** Replaces a vertex by arcs among its neighbours, and returns its pivot. */
  private double eliminate(int vertex, int left) {
    graph.remove(vertex, in, out);
    if (out.size == 0 && plan.kind() == MatrixKind.FLOATING) {
      return 0;
    } else if (out.size == 0 && leak[vertex] == 0) {
      leak[vertex] = diagonal[vertex];
      cutOff = true;
    }
    double pivot = out.total() + leak[vertex];
    for (int i = 0; i < in.size && leak[vertex] > 0; i++) {
      leak[in.vertex[i]] += Math.max(in.weight[i] * (leak[vertex] / pivot), Factor.LEAST_WEIGHT);
    }
    long pairs = in == out ? (long) in.size * (in.size - 1) / 2 : (long) in.size * out.size;
    if (pairs <= fill.mostArcs(in.size, out.size)
        || ((double) pairs * left <= plan.exactWork() && graph.size() <= mostArcs)) {
      fillExactly(pivot);
    } else {
      fill.sample(in, out, pivot, graph);
      exact = false;
    }
    return pivot;
  }

  private void fillExactly(double pivot) {
    for (int i = 0; i < in.size; i++) {
      for (int j = in == out ? i + 1 : 0; j < out.size; j++) {
        graph.add(in.vertex[i], out.vertex[j], in.weight[i] * (out.weight[j] / pivot));
      }
    }
  }
}
