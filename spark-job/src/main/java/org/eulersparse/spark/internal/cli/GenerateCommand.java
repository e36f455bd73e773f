package org.eulersparse.spark.internal.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.generate.Families;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a test graph. */
@Command(
    name = "generate",
    description = "Write a seeded test graph of any size.",
    footer = {
      "  eulersparse generate clustered graph.tsv",
      "  eulersparse generate web crawl --vertices 2000000 --degree 50 --engine spark"
    })
final class GenerateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FAMILY", description = "One of the families above.")
  private Family family = Family.CLUSTERED;

  @Parameters(index = "1", paramLabel = "OUTPUT", description = OutputFlags.HELP)
  private String outputPath = "";

  @Option(
      names = "--vertices",
      order = 1,
      paramLabel = "N",
      description = "The number of vertices (default ${DEFAULT-VALUE}).")
  private int vertices = 1000;

  @Option(
      names = "--degree",
      order = 2,
      paramLabel = "D",
      description = "About how many arcs leave a vertex (default ${DEFAULT-VALUE}).")
  private int degree = 100;

  @Option(
      names = "--seed",
      order = 22,
      paramLabel = "S",
      description = "The seed of all randomness (default ${DEFAULT-VALUE}).")
  private long seed = Options.DEFAULT.seed();

  @Mixin private OutputFlags outputFlags = new OutputFlags();

  /** Called by picocli; lists the families in the help. */
  @Spec
  void describe(CommandSpec spec) {
    Stream<String> families =
        Arrays.stream(Family.values())
            .map(f -> String.format(Locale.ROOT, "  %-12s%s", f.label(), f.description()));
    Stream<String> opening = Stream.of("Write a seeded test graph of any size.", "", "Families:");
    spec.usageMessage().description(Stream.concat(opening, families).toArray(String[]::new));
  }

  @Override
  int run(CommandContext context, Console console) {
    GraphOutput output = outputFlags.prepare(context, outputPath);
    long rows =
        (long) vertices * (family == Family.COMPLETE ? vertices : Math.min(degree, vertices));

    return context.run(
        rows,
        null,
        pipeline -> {
          Shards<Rows> graph = Families.generate(pipeline.engine(), family, vertices, degree, seed);
          pipeline.progress().stage("generate", family.label());
          long arcs =
              graph.collect((index, batch) -> batch.size()).stream().mapToLong(n -> n).sum();
          pipeline.progress().stage("write", outputPath);
          output.writeArcs(graph, "weight", false, null).forEach(console::note);

          String size = Numerals.count(arcs) + " arcs on " + Numerals.count(vertices) + " vertices";
          console.result(
              Words.line("graph", size + " (" + family.label() + ", seed " + seed + ")")
                  + Words.line("output", outputPath));
          return Exit.DONE;
        });
  }
}
