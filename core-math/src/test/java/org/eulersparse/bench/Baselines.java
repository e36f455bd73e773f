package org.eulersparse.bench;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.EdgeList;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.UnionFind;
import org.netlib.util.intW;

/** The methods to beat: leverage-score sampling, and the same with its degrees repaired. */
public final class Baselines {
  /** Up to this size the resistances are exact; beyond it they are the product's estimates. */
  private static final int DENSE_VERTICES = 5000;

  private static final int SINKHORN_SWEEPS = 100;

  private final EdgeList graph;
  private final Flow flow;
  private final double[] leverage;
  private final boolean symmetric;

  /** Prepares a graph in which no arc repeats, under a balance other than {@code AUTO}. */
  public Baselines(EdgeList graph, Balance balance) {
    this(graph, balance, DENSE_VERTICES);
  }

  Baselines(EdgeList graph, Balance balance, int denseVertices) {
    this.graph = graph;
    flow = Flow.of(graph, balance);
    double[] resistance =
        flow.ids().length <= denseVertices
            ? exactResistances(flow)
            : lookUp(Sparsifier.create().balance(balance).resistances(graph));
    leverage = new double[graph.size()];
    Arrays.setAll(
        leverage, arc -> flow.weight()[arc] > 0 ? flow.weight()[arc] * resistance[arc] / 2 : 0);
    symmetric =
        balance == Balance.NONE
            && Arrays.equals(
                graph.weight(), lookUp(EdgeList.of(graph.dst(), graph.src(), graph.weight())));
  }

  /**
   * Keeps each arc with a chance in proportion to its leverage, {@code keep} of all on average. The
   * two arcs of a symmetric graph's edge share a coin, as in libraries for undirected graphs.
   */
  public EdgeList sample(double keep, long seed) {
    return scaled(factors(keep, seed, symmetric));
  }

  /** Samples with a coin for each arc, then scales columns and rows toward their old sums. */
  public EdgeList rescaled(double keep, long seed) {
    double[] factor = factors(keep, seed, false);
    double[] weight = new double[factor.length];
    Arrays.setAll(weight, arc -> factor[arc] * flow.weight()[arc]);
    double[] out = flow.sums(flow.src(), flow.weight());
    double[] in = flow.sums(flow.dst(), flow.weight());
    for (int sweep = 0; sweep < SINKHORN_SWEEPS; sweep++) {
      fit(weight, flow.dst(), in);
      fit(weight, flow.src(), out);
    }
    Arrays.setAll(factor, arc -> flow.weight()[arc] > 0 ? weight[arc] / flow.weight()[arc] : 1);
    return scaled(factor);
  }

  double[] leverage() {
    return leverage;
  }

  private void fit(double[] weight, int[] ends, double[] wanted) {
    double[] sums = flow.sums(ends, weight);
    for (int arc = 0; arc < weight.length; arc++) {
      if (weight[arc] > 0) {
        weight[arc] *= wanted[ends[arc]] / sums[ends[arc]];
      }
    }
  }

  /** For each arc, one over its chance if it is kept, else zero. */
  private double[] factors(double keep, long seed, boolean shareCoins) {
    double low = -100;
    double high = 10;
    for (int step = 0; step < 40; step++) {
      double middle = (low + high) / 2;
      double cap = Math.exp(middle);
      if (Arrays.stream(leverage).map(score -> chance(score, cap)).sum() > keep * graph.size()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double cap = Math.exp(high);
    double[] factor = new double[graph.size()];
    for (int arc = 0; arc < factor.length; arc++) {
      int u = flow.src()[arc];
      int v = flow.dst()[arc];
      long coin = shareCoins && v < u ? Hashing.mix(seed, v, u) : Hashing.mix(seed, u, v);
      double chance = chance(leverage[arc], cap);
      factor[arc] = Hashing.unit(coin) < chance ? 1 / chance : 0;
    }
    return factor;
  }

  /** Arcs outside the balanced graph have no leverage, and always stay. */
  private static double chance(double leverage, double cap) {
    return leverage > 0 ? Math.min(1, leverage / cap) : 1;
  }

  private EdgeList scaled(double[] factor) {
    int[] kept = IntStream.range(0, factor.length).filter(arc -> factor[arc] > 0).toArray();
    return EdgeList.of(
        Arrays.stream(kept).mapToLong(arc -> graph.src()[arc]).toArray(),
        Arrays.stream(kept).mapToLong(arc -> graph.dst()[arc]).toArray(),
        Arrays.stream(kept).mapToDouble(arc -> graph.weight()[arc] * factor[arc]).toArray());
  }

  /** For each arc of the graph, its value in another list over the same vertices, or zero. */
  private double[] lookUp(EdgeList other) {
    long size = flow.ids().length;
    Map<Long, Double> values = new HashMap<>();
    for (int arc = 0; arc < other.size(); arc++) {
      long u = Arrays.binarySearch(flow.ids(), other.src()[arc]);
      values.put(u * size + Arrays.binarySearch(flow.ids(), other.dst()[arc]), other.weight()[arc]);
    }
    return IntStream.range(0, graph.size())
        .mapToDouble(arc -> values.getOrDefault(flow.src()[arc] * size + flow.dst()[arc], 0.0))
        .toArray();
  }

  /**
   * Inverts the undirected Laplacian, after tying a vertex of each floating piece to the ground.
   */
  private static double[] exactResistances(Flow flow) {
    int n = flow.ids().length;
    int[] src = flow.src();
    int[] dst = flow.dst();
    double[] matrix = new double[n * n];
    UnionFind pieces = new UnionFind(n);
    for (int arc = 0; arc < src.length; arc++) {
      double half = flow.weight()[arc] / 2;
      if (half > 0) {
        matrix[src[arc] * (n + 1)] += half;
        matrix[dst[arc] * (n + 1)] += half;
        matrix[lower(src[arc], dst[arc], n)] -= half;
        pieces.union(src[arc], dst[arc]);
      }
    }
    for (int v = 0; v < n; v++) {
      double degree = matrix[v * (n + 1)];
      if (flow.restart()[v] > 0) {
        matrix[v * (n + 1)] += flow.restart()[v];
      } else if (pieces.find(v) == v) {
        matrix[v * (n + 1)] += degree > 0 ? degree : 1;
      }
    }
    intW info = new intW(0);
    LAPACK.getInstance().dpotrf("L", n, matrix, n, info);
    if (info.val != 0) {
      throw new BadInputException("The Laplacian is too badly conditioned for exact resistances.");
    }
    LAPACK.getInstance().dpotri("L", n, matrix, n, info);
    return IntStream.range(0, src.length)
        .mapToDouble(
            arc ->
                matrix[src[arc] * (n + 1)]
                    + matrix[dst[arc] * (n + 1)]
                    - 2 * matrix[lower(src[arc], dst[arc], n)])
        .toArray();
  }

  private static int lower(int u, int v, int n) {
    return Math.min(u, v) * n + Math.max(u, v);
  }
}
