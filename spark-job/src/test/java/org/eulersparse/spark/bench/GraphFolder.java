package org.eulersparse.spark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.EdgeList;
import org.eulersparse.Sparsifier;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.table.SparkConnector;
import org.eulersparse.spark.testing.LocalSpark;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose graphs from a folder, with the sizes and the balance for each. */
final class GraphFolder {
  @Parameters(paramLabel = "FOLDER", description = "Graphs in any format that the product reads.")
  private Path folder;

  @Option(
      names = "--graph",
      paramLabel = "NAME[:KEEP,...[:BALANCE]]",
      description = "Run only this graph, named by its file up to the first dot. May be repeated.")
  private List<String> chosen;

  @Option(
      names = "--keep",
      defaultValue = "0.25",
      description = "Sizes for the graphs that name none.")
  private String keeps;

  @Option(names = "--balance", defaultValue = "auto", description = "Likewise for the balance.")
  private String balance;

  /** A graph's file, and how to thin it. */
  record Case(String name, Path file, double[] keeps, Balance balance) {
    /** The distinct arcs, with an undirected file's edges both ways, and text ids hashed. */
    EdgeList load() {
      GraphInput input =
          GraphInput.open(
              file.toString(), ReadOptions.AUTO, SparkConnector.localStorage(LocalSpark::session));
      try (Engine engine = new MemoryEngine()) {
        Progress silent = new Progress(engine, (stage, detail) -> {});
        Graph graph =
            new Pipeline(engine, Tuning.DEFAULT, silent, StageStore.NONE)
                .index(input.load(engine), input.undirected());
        Arcs arcs = graph.undirected() ? graph.bothArcs() : graph.arcs();
        List<Rows> batches = graph.ids().label(arcs).collect((index, rows) -> rows);
        return EdgeList.of(
            batches.stream().flatMapToLong(rows -> numbers(rows.src())).toArray(),
            batches.stream().flatMapToLong(rows -> numbers(rows.dst())).toArray(),
            batches.stream().flatMapToDouble(rows -> Arrays.stream(rows.value())).toArray());
      }
    }

    /** The balance that the product uses on this graph. */
    Balance resolve(EdgeList graph) {
      return balance == Balance.AUTO ? Sparsifier.create().verify(graph, graph).balance() : balance;
    }
  }

  List<Case> cases() throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is not a folder.");
    }
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> listing = Files.list(folder)) {
      // In order, so that a WebGraph's .graph comes before its .offsets and .properties.
      listing
          .sorted()
          .forEach(
              file -> files.putIfAbsent(file.getFileName().toString().split("\\.", 2)[0], file));
    }
    files.remove("");
    if (files.isEmpty()) {
      throw new BadInputException(folder + " holds no graphs.");
    }
    List<Case> cases = new ArrayList<>();
    for (String text : chosen == null ? files.keySet() : chosen) {
      String[] parts = chosen == null ? new String[] {text} : text.split(":", 3);
      if (!files.containsKey(parts[0])) {
        throw new BadInputException(
            "'" + parts[0] + "' is not among the graphs " + files.keySet() + ".");
      }
      cases.add(
          new Case(
              parts[0],
              files.get(parts[0]),
              fractions(parts.length > 1 ? parts[1] : keeps),
              Options.BALANCE.parse(parts.length > 2 ? parts[2] : balance)));
    }
    return cases;
  }

  private static double[] fractions(String list) {
    try {
      return Arrays.stream(list.split(",", -1))
          .mapToDouble(
              text -> Options.DEFAULT.with(Options.KEEP, Double.valueOf(text)).get(Options.KEEP))
          .toArray();
    } catch (NumberFormatException e) {
      throw new BadInputException("'" + list + "' is not a list of fractions such as 0.1,0.25.", e);
    }
  }

  private static LongStream numbers(Ids ids) {
    return IntStream.range(0, ids.size())
        .mapToLong(row -> ids.isNumber(row) ? ids.number(row) : ids.hash(row));
  }
}
