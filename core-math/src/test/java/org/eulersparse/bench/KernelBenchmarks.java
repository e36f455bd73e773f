package org.eulersparse.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.cycles.ShortCycles;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.linalg.Kernels;
import org.eulersparse.internal.paper.PaperKernels;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.thin.BlockStage;
import org.eulersparse.internal.thin.Candidates;
import org.eulersparse.internal.thin.CapRule;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The inner loops on one core, per arc of a tile of random arcs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmarks.ARCS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class KernelBenchmarks {
  static final int ARCS = 1 << 20;
  private static final int COLUMNS = 32;

  /** The smaller panel fits the cache, and its graph is full of 4-cycles; the larger is neither. */
  @Param({"2000", "100000"})
  public int vertices;

  private TileBounds window;
  private Tile tile;
  private CycleGraph network;
  private TileRows panel;
  private TileRows product;

  /** Takes JMH's own options. Its log goes to stderr, and a Markdown table to stdout. */
  public static void main(String[] args)
      throws RunnerException, CommandLineOptionException, IOException {
    CommandLineOptions given = new CommandLineOptions(args);
    if (given.shouldHelp()) {
      given.showHelp();
      return;
    }
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder().parent(given).shouldFailOnError(true).build(),
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
            .run();
    System.out.println("| Kernel | Vertices | Per arc | ± (99.9%) |\n|---|--:|--:|--:|");
    for (RunResult run : results) {
      var result = run.getPrimaryResult();
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.1f %s | %.1f |%n",
          result.getLabel(),
          run.getParams().getParam("vertices"),
          result.getScore(),
          result.getScoreUnit().replace("/op", ""),
          result.getScoreError());
    }
  }

  /** Makes a tile of unit weights, whose arcs all have leverage 1. */
  @Setup
  public void prepare() {
    window = new TileBounds(0, vertices, 0, vertices, true);
    long[] pairs =
        new SplittableRandom(1)
            .longs(0, (long) vertices * vertices)
            .distinct()
            .limit(ARCS)
            .toArray();
    Arrays.sort(pairs);
    double[] ones = DoubleStream.generate(() -> 1).limit(ARCS).toArray();
    tile =
        Tile.of(
            Arrays.stream(pairs).mapToInt(pair -> (int) (pair / vertices)).toArray(),
            Arrays.stream(pairs).mapToInt(pair -> (int) (pair % vertices)).toArray(),
            ones,
            ones);
    network = CycleGraph.of(tile, window, CycleShape.ALTERNATING, 1);
    double[] values = new SplittableRandom(2).doubles((long) vertices * COLUMNS).toArray();
    double[] sums = new double[values.length];
    panel = new TileRows(window, COLUMNS, values, values);
    product = new TileRows(window, COLUMNS, sums, sums);
  }

  /** The undirected Laplacian times 32 columns: the pass of every solver step. */
  @Benchmark
  public TileRows sparseTimesPanel() {
    Kernels.BEST.multiply(tile, panel, product, Pass.Ends.BOTH);
    return product;
  }

  /** Alternating cycles by peeling and breadth-first search. */
  @Benchmark
  public ShortCycles findCyclesStandard() {
    return CycleDecomposition.standard().decompose(network.nodes(), network.tail(), network.head());
  }

  /** Alternating cycles among contracted clusters. */
  @Benchmark
  public ShortCycles findCyclesClustered() {
    return CycleDecomposition.clustered()
        .decompose(network.nodes(), network.tail(), network.head());
  }

  /** The guided method's search and pivots, until each weight is 0 or 4. */
  @Benchmark
  public double[] toggleByPivots() {
    CapRule rule = new CapRule(4, 0);
    Candidates candidates = rule.filter(tile);
    Block block = new BlockStage(CycleShape.ALTERNATING, new long[] {ARCS}, 1).block(0, candidates);
    return rule.weights(tile, rule.run(candidates, block).all());
  }

  /** The paper's round: decomposition, orientation and one coin a cycle. */
  @Benchmark
  public double[] toggleByCoins() {
    return PaperKernels.cycleSparsifyOnce(tile, CycleShape.ALTERNATING, 1, ARCS, 1);
  }
}
