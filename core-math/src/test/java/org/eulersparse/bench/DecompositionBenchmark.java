package org.eulersparse.bench;

import java.util.Locale;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.cycles.Multigraph;
import org.eulersparse.cycles.ShortCycles;

/**
 * Times a cycle decomposition at about 1 and 10 million edges on three families, and checks each
 * result. Arguments: {@code clustered} (default) or {@code standard}, then the number of runs, of
 * which the fastest counts.
 */
public final class DecompositionBenchmark {
  private final CycleDecomposition method;
  private final int runs;

  private DecompositionBenchmark(CycleDecomposition method, int runs) {
    this.method = method;
    this.runs = runs;
  }

  /** Prints one table. */
  public static void main(String[] args) {
    boolean standard = args.length > 0 && args[0].equals("standard");
    DecompositionBenchmark benchmark =
        new DecompositionBenchmark(
            standard ? CycleDecomposition.standard() : CycleDecomposition.clustered(),
            args.length > 1 ? Integer.parseInt(args[1]) : 3);
    System.out.println("family               edges  seconds  leftover/n  mean length  longest");
    benchmark.compare("dense random", Multigraph.dense(2000, 1), Multigraph.dense(6325, 1));
    benchmark.compare(
        "degree 8",
        Multigraph.random(250_000, 1_000_000, 1),
        Multigraph.random(2_500_000, 10_000_000, 1));
    benchmark.compare(
        "projective plane", Multigraph.projectivePlane(97), Multigraph.projectivePlane(211));
  }

  private void compare(String family, Multigraph small, Multigraph large) {
    small.decompose(method); // Lets the JIT compiler finish, which would flatter the ratio.
    double before = secondsPerEdge(family, small.shuffled(1));
    double after = secondsPerEdge(family, large.shuffled(1));
    System.out.printf(
        Locale.ROOT, "%-16s %.1fx the time for 10x the edges%n", family, 10 * after / before);
  }

  private double secondsPerEdge(String family, Multigraph graph) {
    double best = Double.POSITIVE_INFINITY;
    ShortCycles cycles = new ShortCycles.Builder().build();
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      cycles = graph.decompose(method);
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    int edges = graph.first().length;
    System.out.printf(
        Locale.ROOT,
        "%-16s %9d %8.2f %11.2f %12.1f %8d%n",
        family,
        edges,
        best,
        (double) (edges - cycles.coveredEdges()) / graph.vertices(),
        (double) cycles.coveredEdges() / cycles.count(),
        graph.check(cycles));
    return best / edges;
  }
}
