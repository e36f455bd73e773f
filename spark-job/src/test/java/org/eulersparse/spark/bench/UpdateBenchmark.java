package org.eulersparse.spark.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Changes;
import org.eulersparse.EdgeList;
import org.eulersparse.Effort;
import org.eulersparse.Report;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.thin.LeverageHistogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A chain of updates, beside two other ways to thin each snapshot of a changing graph. */
@Command(
    name = "update",
    description = "New arcs and error over a folder of snapshots, in the order of their names.")
final class UpdateBenchmark implements Callable<Integer> {
  private static final int TOP = 10;

  @Spec private CommandSpec spec;
  @Mixin private GraphFolder folder;

  @Option(names = "--effort", defaultValue = "normal", description = "Of updates and fresh runs.")
  private Effort effort;

  @Option(names = "--sources", defaultValue = "20", description = "Of personalised PageRank.")
  private int sources;

  @Option(names = "--save", paramLabel = "FOLDER", description = "Write each update here.")
  private Path saved;

  @Override
  public Integer call() throws IOException {
    List<GraphFolder.Case> days = folder.cases();
    if (days.size() < 2) {
      throw new BadInputException("A series needs two snapshots or more.");
    }
    double keep = days.get(0).keeps()[0];
    Sparsifier product =
        Sparsifier.create().keep(keep).balance(days.get(0).balance()).effort(effort);
    PrintWriter out = spec.commandLine().getOut();
    Table steps =
        new Table(
            out,
            "Each update, on " + Table.machine() + ".",
            List.of(
                "Snapshot", "New in the input", "New in the output", "Error", "Seconds", "Afresh"));
    List<EdgeList> graphs = List.of(days.get(0).load());
    List<Sparsifier.Result> updates = List.of(product.sparsify(graphs.get(0)));
    for (GraphFolder.Case day : days.subList(1, days.size())) {
      graphs = List.of(graphs.get(graphs.size() - 1), day.load());
      Sparsifier.Result last = updates.get(updates.size() - 1);
      updates = List.of(last, product.update(graphs.get(0), last.edges(), graphs.get(1)));
      steps.row(step(day.name(), updates.get(1).report()));
      save(day.name(), updates.get(1).edges());
    }
    Table table =
        new Table(
            out,
            "\nThe last step. Agreement is that of top-10 lists with those of the step before.",
            List.of("Thinned by", "New arcs", "Error", "Agreement", "Seconds"));
    table.row(row("nothing", product, graphs, 0, Double.NaN));
    table.row(row("update", product, updates));
    table.row(row("sparsify", product, graphs.stream().map(product::sparsify).toList()));
    List<EdgeList> hashed = graphs.stream().map(graph -> byHash(graph, keep)).toList();
    double error = product.verify(graphs.get(1), hashed.get(1)).error();
    table.row(row("a hash", product, hashed, error, Double.NaN));
    return 0;
  }

  private static List<String> step(String name, Report report) {
    Changes changes = report.changes().orElseThrow();
    return List.of(
        name,
        Table.fixed(100.0 * changes.inputArcsAdded() / report.arcsIn(), 2) + "%",
        Table.fixed(100.0 * changes.arcsAdded() / report.arcsOut(), 2) + "%",
        Table.fixed(report.error(), 3),
        Table.fixed(report.seconds(), 1),
        Objects.requireNonNullElse(changes.afreshReason(), ""));
  }

  private List<String> row(String name, Sparsifier product, List<Sparsifier.Result> pair) {
    Report last = pair.get(1).report();
    List<EdgeList> edges = pair.stream().map(Sparsifier.Result::edges).toList();
    return row(name, product, edges, last.error(), last.seconds());
  }

  private List<String> row(
      String name, Sparsifier product, List<EdgeList> pair, double error, double seconds) {
    long[] before = Arrays.stream(keys(pair.get(0))).sorted().toArray();
    long added =
        Arrays.stream(keys(pair.get(1)))
            .filter(key -> Arrays.binarySearch(before, key) < 0)
            .count();
    return List.of(
        name,
        Table.fixed(100.0 * added / pair.get(1).size(), 1) + "%",
        Table.fixed(error, 3),
        sources == 0
            ? ""
            : Table.fixed(100 * agreement(product, pair.get(0), pair.get(1)), 0) + "%",
        Double.isNaN(seconds) ? "" : Table.fixed(seconds, 1));
  }

  private double agreement(Sparsifier product, EdgeList before, EdgeList after) {
    Set<Long> earlier = Arrays.stream(before.src()).boxed().collect(Collectors.toSet());
    return Arrays.stream(after.src())
        .distinct()
        .boxed()
        .filter(earlier::contains)
        .sorted(Comparator.comparingLong(id -> Hashing.mix(1, id)))
        .limit(sources)
        .mapToDouble(
            id -> PageRankBenchmark.overlap(product.rank(before, id), product.rank(after, id), TOP))
        .average()
        .orElse(Double.NaN);
  }

  /**
   * What SQL can do: keeps an arc if the hash of its ends is below a multiple of its share of its
   * source's weight, and divides its weight by that chance.
   */
  private static EdgeList byHash(EdgeList graph, double keep) {
    Map<Long, Double> out = new HashMap<>();
    IntStream.range(0, graph.size())
        .forEach(arc -> out.merge(graph.src()[arc], graph.weight()[arc], Double::sum));
    double[] shares = new double[graph.size()];
    Arrays.setAll(shares, arc -> graph.weight()[arc] / out.get(graph.src()[arc]));
    double least =
        LeverageHistogram.least(
            level ->
                Arrays.stream(shares).map(share -> Math.min(1, share / level)).sum()
                    <= keep * shares.length);
    long[] keys = keys(graph);
    int[] kept =
        IntStream.range(0, keys.length)
            .filter(arc -> Hashing.unit(keys[arc]) < shares[arc] / least)
            .toArray();
    return EdgeList.of(
        Arrays.stream(kept).mapToLong(arc -> graph.src()[arc]).toArray(),
        Arrays.stream(kept).mapToLong(arc -> graph.dst()[arc]).toArray(),
        Arrays.stream(kept)
            .mapToDouble(arc -> graph.weight()[arc] / Math.min(1, shares[arc] / least))
            .toArray());
  }

  private static long[] keys(EdgeList graph) {
    return IntStream.range(0, graph.size())
        .mapToLong(arc -> Hashing.mix(1, graph.src()[arc], graph.dst()[arc]))
        .toArray();
  }

  private void save(String name, EdgeList thin) throws IOException {
    if (saved != null) {
      Stream<String> lines =
          IntStream.range(0, thin.size())
              .mapToObj(
                  arc -> thin.src()[arc] + "\t" + thin.dst()[arc] + "\t" + thin.weight()[arc]);
      Files.write(
          Files.createDirectories(saved).resolve(name + ".tsv"),
          (Iterable<String>) lines::iterator);
    }
  }
}
