package org.eulersparse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eulersparse.Balance;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.netlib.util.intW;

/**
 * The definitions of balance, resistance and error on dense matrices. It shares no code with the
 * product.
 */
public final class Dense {
  private final Map<String, Integer> index = new LinkedHashMap<>();
  private final int n;
  private final double damping;
  private final double[][] weights;
  private final double[] scale;
  private final double[] ground;
  private final int[] part;

  /**
   * Row i is the i-th eigenvector of the Laplacian, scaled so that the rows' squares add up to its
   * inverse.
   */
  private final double[][] root;

  /**
   * How a sparsifier differs from the graph. Drifts are the largest relative change at a vertex.
   */
  public record Verdict(
      double error,
      double outDrift,
      double inDrift,
      double differenceDrift,
      long newArcs,
      double pageRankL1) {}

  /** Balances a directed graph. The mode is not {@code AUTO}. */
  public Dense(List<Arc> graph, Balance mode, double damping) {
    this(graph, List.of(), mode, damping);
  }

  /** The same, with further vertices that need have no arcs. */
  public Dense(List<Arc> graph, List<String> vertices, Balance mode, double damping) {
    vertices.forEach(id -> index.putIfAbsent(id, index.size()));
    graph.stream()
        .filter(arc -> arc.weight() > 0)
        .flatMap(arc -> arc.pair().stream())
        .forEach(id -> index.putIfAbsent(id, index.size()));
    this.damping = damping;
    n = index.size();
    weights = matrix(graph);
    scale = new double[n];
    ground = new double[n];
    part = new int[n];
    Arrays.fill(scale, 1);
    if (mode == Balance.PAGERANK) {
      double[] x = visits(weights);
      Arrays.setAll(scale, u -> sum(weights[u]) > 0 ? damping * x[u] / sum(weights[u]) : 0);
      Arrays.setAll(ground, u -> (1 + x[u] * (sum(weights[u]) > 0 ? 1 - damping : 1)) / 2);
    } else if (mode == Balance.STATIONARY) {
      strongComponents().forEach(this::makeStationary);
    }
    root = inverseRoot(flow(weights));
  }

  public Verdict judge(List<Arc> sparsifier) {
    double[][] thinned = matrix(sparsifier);
    double[][] f = flow(weights);
    double[][] h = flow(thinned);
    double[][] delta = new double[n][n];
    double[] drifts = new double[3];
    long added = 0;
    for (int u = 0; u < n; u++) {
      double out = sum(h[u]) - sum(f[u]);
      double in = sum(column(h, u)) - sum(column(f, u));
      drifts[0] = Math.max(drifts[0], ratio(sum(thinned[u]) - sum(weights[u]), sum(weights[u])));
      drifts[1] = Math.max(drifts[1], ratio(in, sum(column(f, u))));
      drifts[2] = Math.max(drifts[2], ratio(out - in, sum(f[u]) + sum(column(f, u))));
      for (int v = 0; v < n; v++) {
        delta[u][v] = (u == v ? out : 0) - (h[u][v] - f[u][v]);
        added += thinned[u][v] > 0 && weights[u][v] == 0 ? 1 : 0;
      }
    }
    double[][] m = timesTransposed(root, timesTransposed(root, delta));
    double top = Arrays.stream(eigen(timesTransposed(m, m), false)).max().orElse(0);
    double[] x = visits(weights);
    double[] y = visits(thinned);
    double l1 =
        IntStream.range(0, n).mapToDouble(u -> Math.abs(x[u] / sum(x) - y[u] / sum(y))).sum();
    return new Verdict(Math.sqrt(Math.max(top, 0)), drifts[0], drifts[1], drifts[2], added, l1);
  }

  public double pageRank(String id) {
    double[] x = visits(weights);
    return x[index.get(id)] / sum(x);
  }

  public double resistance(String from, String to) {
    int u = index.get(from);
    int v = index.get(to);
    return Arrays.stream(root).mapToDouble(row -> (row[u] - row[v]) * (row[u] - row[v])).sum();
  }

  /**
   * The rising eigenvalues of the normalised Laplacian of some arcs, under this graph's scaling.
   */
  public double[] spectrum(List<Arc> arcs) {
    double[][] flow = flow(matrix(arcs));
    double[][] laplacian = new double[n][n];
    double[] degree = ground.clone();
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        laplacian[u][v] = u == v ? 0 : -(flow[u][v] + flow[v][u]) / 2;
        degree[u] -= laplacian[u][v];
      }
    }
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        laplacian[u][v] =
            degree[u] * degree[v] == 0
                ? 0
                : u == v ? 1 : laplacian[u][v] / Math.sqrt(degree[u] * degree[v]);
      }
    }
    return eigen(laplacian, false);
  }

  private double[][] matrix(List<Arc> arcs) {
    double[][] matrix = new double[n][n];
    arcs.stream()
        .filter(arc -> arc.weight() > 0)
        .forEach(arc -> matrix[index.get(arc.src())][index.get(arc.dst())] += arc.weight());
    return matrix;
  }

  private double[][] flow(double[][] matrix) {
    double[][] flow = new double[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        flow[u][v] = part[u] == part[v] ? scale[u] * matrix[u][v] : 0;
      }
    }
    return flow;
  }

  private double[] visits(double[][] matrix) {
    double[][] system = new double[n][n];
    for (int u = 0; u < n; u++) {
      double out = sum(matrix[u]);
      for (int v = 0; v < n; v++) {
        system[v][u] = (u == v ? 1 : 0) - (out > 0 ? damping * (matrix[u][v] / out) : 0);
      }
    }
    return solve(system, DoubleStream.generate(() -> 1).limit(n).toArray());
  }

  private List<Set<Integer>> strongComponents() {
    DefaultDirectedGraph<Integer, DefaultEdge> graph =
        new DefaultDirectedGraph<>(DefaultEdge.class);
    IntStream.range(0, n).forEach(graph::addVertex);
    IntStream.range(0, n * n)
        .filter(i -> weights[i / n][i % n] > 0)
        .forEach(i -> graph.addEdge(i / n, i % n));
    return new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets();
  }

  private void makeStationary(Set<Integer> component) {
    int[] members = component.stream().mapToInt(v -> v).toArray();
    int size = members.length;
    double[] out =
        Arrays.stream(members)
            .mapToDouble(u -> Arrays.stream(members).mapToDouble(v -> weights[u][v]).sum())
            .toArray();
    double[][] system = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        system[j][i] = j == 0 ? 1 : (i == j ? 1 : 0) - weights[members[i]][members[j]] / out[i];
      }
    }
    double[] pi =
        solve(system, IntStream.range(0, size).mapToDouble(i -> i == 0 ? 1 : 0).toArray());
    for (int i = 0; i < size; i++) {
      part[members[i]] = members[0];
      scale[members[i]] = out[i] > 0 ? pi[i] / out[i] : 0;
    }
  }

  private double[][] inverseRoot(double[][] flow) {
    double[] degree = new double[n];
    Arrays.setAll(
        degree,
        u ->
            ground[u]
                + IntStream.range(0, n)
                    .filter(v -> v != u)
                    .mapToDouble(v -> (flow[u][v] + flow[v][u]) / 2)
                    .sum());
    double[] unit = Arrays.stream(degree).map(d -> d > 0 ? 1 / Math.sqrt(d) : 0).toArray();
    double[][] vectors = new double[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        vectors[u][v] = (u == v ? degree[u] : -(flow[u][v] + flow[v][u]) / 2) * unit[u] * unit[v];
      }
    }
    double[] values = eigen(vectors, true);
    for (int i = 0; i < n; i++) {
      for (int u = 0; u < n; u++) {
        vectors[i][u] *= values[i] > 1e-13 ? unit[u] / Math.sqrt(values[i]) : 0;
      }
    }
    return vectors;
  }

  /**
   * The eigenvalues of a symmetric matrix, whose rows become the eigenvectors if they are wanted.
   */
  private static double[] eigen(double[][] matrix, boolean vectors) {
    int size = matrix.length;
    double[] values = new double[size];
    if (size > 0) {
      double[] flat = Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
      intW info = new intW(0);
      JavaLAPACK.getInstance()
          .dsyev(
              vectors ? "V" : "N",
              "U",
              size,
              flat,
              size,
              values,
              new double[8 * size],
              8 * size,
              info);
      assertThat(info.val).isZero();
      Arrays.setAll(matrix, i -> Arrays.copyOfRange(flat, i * size, (i + 1) * size));
    }
    return values;
  }

  /** Overwrites the right-hand side with the solution. */
  public static double[] solve(double[][] system, double[] right) {
    int size = right.length;
    if (size > 0) {
      double[] flat =
          IntStream.range(0, size * size).mapToDouble(i -> system[i % size][i / size]).toArray();
      intW info = new intW(0);
      JavaLAPACK.getInstance().dgesv(size, 1, flat, size, new int[size], right, size, info);
      assertThat(info.val).isZero();
    }
    return right;
  }

  private static double[][] timesTransposed(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        for (int c = 0; c < a[i].length; c++) {
          product[i][j] += a[i][c] * b[j][c];
        }
      }
    }
    return product;
  }

  private static double[] column(double[][] matrix, int column) {
    return Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray();
  }

  private static double ratio(double change, double size) {
    return change == 0 ? 0 : Math.abs(change) / size;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
