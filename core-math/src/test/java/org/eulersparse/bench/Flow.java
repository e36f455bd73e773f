package org.eulersparse.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.EdgeList;
import org.eulersparse.internal.run.Options;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/**
 * A graph without repeated arcs, balanced by plain iterations that share no code with the product.
 *
 * @param ids the id of each vertex, in rising order
 * @param weight each arc's balanced weight; zero for self-loops and arcs between strong components
 * @param restart the conductance from each vertex to PageRank's hub; zero under other balances
 */
record Flow(long[] ids, int[] src, int[] dst, double[] weight, double[] restart) {
  private static final double DAMPING = Options.DEFAULT.damping();
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_STEPS = 200_000;

  static Flow of(EdgeList graph, Balance balance) {
    long[] ids =
        LongStream.concat(Arrays.stream(graph.src()), Arrays.stream(graph.dst()))
            .sorted()
            .distinct()
            .toArray();
    Flow flow =
        new Flow(
            ids,
            indices(ids, graph.src()),
            indices(ids, graph.dst()),
            graph.weight().clone(),
            new double[ids.length]);
    if (balance == Balance.PAGERANK) {
      flow.scaleByPageRank();
    } else if (balance == Balance.STATIONARY) {
      flow.scaleByStationary();
    }
    Arrays.setAll(flow.weight, arc -> flow.src[arc] == flow.dst[arc] ? 0 : flow.weight[arc]);
    return flow;
  }

  /** Adds up values of the arcs by vertex; {@code ends} is {@link #src} or {@link #dst}. */
  double[] sums(int[] ends, double[] values) {
    double[] sums = new double[ids.length];
    for (int arc = 0; arc < ends.length; arc++) {
      sums[ends[arc]] += values[arc];
    }
    return sums;
  }

  private void scaleByPageRank() {
    double[] out = sums(src, weight);
    double[] x = settle(out, (here, inflow) -> DAMPING * inflow + 1);
    Arrays.setAll(weight, arc -> DAMPING * x[src[arc]] * (weight[arc] / out[src[arc]]));
    Arrays.setAll(restart, v -> (1 + x[v] * (out[v] > 0 ? 1 - DAMPING : 1)) / 2);
  }

  private void scaleByStationary() {
    var graph = new DefaultDirectedGraph<Integer, DefaultEdge>(DefaultEdge.class);
    IntStream.range(0, ids.length).forEach(graph::addVertex);
    IntStream.range(0, src.length).forEach(arc -> graph.addEdge(src[arc], dst[arc]));
    List<Set<Integer>> components =
        new GabowStrongConnectivityInspector<>(graph).stronglyConnectedSets();
    int[] home = new int[ids.length];
    IntStream.range(0, components.size()).forEach(c -> components.get(c).forEach(v -> home[v] = c));
    Arrays.setAll(weight, arc -> home[src[arc]] == home[dst[arc]] ? weight[arc] : 0);
    double[] out = sums(src, weight);
    // The lazy walk also settles on periodic chains, and keeps each component's mass.
    double[] x = settle(out, (here, inflow) -> (here + inflow) / 2);
    for (int arc = 0; arc < src.length; arc++) {
      int u = src[arc];
      weight[arc] *= weight[arc] > 0 ? x[u] / components.get(home[u]).size() / out[u] : 0;
    }
  }

  /** From all ones, updates each vertex from its value and the walk's inflow until none moves. */
  private double[] settle(double[] out, DoubleBinaryOperator update) {
    double[] x = new double[ids.length];
    Arrays.fill(x, 1);
    double[] moved = new double[src.length];
    for (int step = 0; step < MOST_STEPS; step++) {
      Arrays.setAll(moved, arc -> weight[arc] > 0 ? x[src[arc]] * weight[arc] / out[src[arc]] : 0);
      double[] inflow = sums(dst, moved);
      double change = 0;
      for (int v = 0; v < x.length; v++) {
        double next = update.applyAsDouble(x[v], inflow[v]);
        change += Math.abs(next - x[v]);
        x[v] = next;
      }
      if (change < TOLERANCE * x.length) {
        return x;
      }
    }
    throw new BadInputException("The baselines' power iteration did not converge.");
  }

  private static int[] indices(long[] ids, long[] column) {
    return Arrays.stream(column).mapToInt(id -> Arrays.binarySearch(ids, id)).toArray();
  }
}
