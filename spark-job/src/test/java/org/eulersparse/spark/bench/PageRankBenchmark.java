package org.eulersparse.spark.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eulersparse.BadInputException;
import org.eulersparse.EdgeList;
import org.eulersparse.Effort;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.html.Numerals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a sparsifier does to personalised PageRank, which no promise keeps exact. */
@Command(
    name = "ppr",
    description = "Personalised PageRank on the sparsifier against the original.")
final class PageRankBenchmark implements Callable<Integer> {
  private static final int TOP = 100;

  /** Calls on each graph before the clock starts, so that both are timed in compiled code. */
  private static final int WARM_UPS = 2;

  @Spec private CommandSpec spec;
  @Mixin private GraphFolder folder;

  @Option(
      names = "--sources",
      defaultValue = "20",
      description = "How many sources to draw from the vertices with arcs out.")
  private int sources;

  @Option(names = "--effort", defaultValue = "normal", description = "Of the guided method.")
  private Effort effort;

  @Option(names = "--seed", defaultValue = "1", description = "For the sparsifier and the sources.")
  private long seed;

  @Override
  public Integer call() throws IOException {
    if (sources < 1) {
      throw new BadInputException("--sources must be at least 1, but is " + sources + ".");
    }
    List<GraphFolder.Case> cases = folder.cases();
    Table table =
        new Table(
            spec.commandLine().getOut(),
            "Personalised PageRank from "
                + sources
                + " random sources, medians; a time is a whole call of `rank` on arrays, "
                + Table.machine()
                + ".",
            List.of(
                "Graph",
                "Keep",
                "Spectral error",
                "L1 error",
                "Worst L1",
                "Top-100 overlap",
                "Original, ms",
                "Sparsifier, ms",
                "Speed-up",
                "Global PageRank L1"));
    for (GraphFolder.Case each : cases) {
      EdgeList graph = each.load();
      Sparsifier product = Sparsifier.create().balance(each.balance()).effort(effort).seed(seed);
      for (double keep : each.keeps()) {
        Sparsifier.Result result = product.keep(keep).sparsify(graph);
        List<String> row =
            new ArrayList<>(
                List.of(
                    each.name(), Double.toString(keep), Table.fixed(result.report().error(), 3)));
        row.addAll(compare(product, graph, result.edges()));
        table.row(row);
      }
    }
    return 0;
  }

  private List<String> compare(Sparsifier product, EdgeList graph, EdgeList thin) {
    long[] chosen =
        Arrays.stream(graph.src())
            .distinct()
            .boxed()
            .sorted(Comparator.comparingLong(id -> Hashing.mix(seed, id)))
            .limit(sources)
            .mapToLong(id -> id)
            .toArray();
    double global = 0;
    for (int i = 0; i < WARM_UPS; i++) {
      global = distance(product.rank(graph), product.rank(thin));
    }
    double[] distances = new double[chosen.length];
    double[] overlaps = new double[chosen.length];
    double[] slow = new double[chosen.length];
    double[] quick = new double[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      long start = System.nanoTime();
      Map<Long, Double> before = product.rank(graph, chosen[i]);
      long middle = System.nanoTime();
      Map<Long, Double> after = product.rank(thin, chosen[i]);
      quick[i] = (System.nanoTime() - middle) / 1e6;
      slow[i] = (middle - start) / 1e6;
      distances[i] = distance(before, after);
      overlaps[i] = overlap(before, after, TOP);
    }
    return List.of(
        Table.fixed(Table.median(distances), 3),
        Table.fixed(Arrays.stream(distances).max().orElseThrow(), 3),
        Numerals.percent(Table.median(overlaps)),
        Table.fixed(Table.median(slow), 0),
        Table.fixed(Table.median(quick), 0),
        Table.fixed(Table.median(slow) / Table.median(quick), 1) + "×",
        String.format(Locale.ROOT, "%.0e", global));
  }

  /** The L1 distance. The vertices of {@code after} are among those of {@code before}. */
  static double distance(Map<Long, Double> before, Map<Long, Double> after) {
    return before.keySet().stream()
        .mapToDouble(id -> Math.abs(before.get(id) - after.getOrDefault(id, 0.0)))
        .sum();
  }

  /**
   * The share of the top vertices that stay there. Vertices that are never reached do not count.
   */
  static double overlap(Map<Long, Double> before, Map<Long, Double> after, int top) {
    Set<Long> wanted = top(before, top);
    return (double) top(after, top).stream().filter(wanted::contains).count() / wanted.size();
  }

  private static Set<Long> top(Map<Long, Double> ranks, int count) {
    return ranks.keySet().stream()
        .filter(id -> ranks.get(id) > 0)
        .sorted(Comparator.comparingDouble(id -> -ranks.get(id)))
        .limit(count)
        .collect(Collectors.toSet());
  }
}
