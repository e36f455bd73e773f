package org.eulersparse.spark.internal.cli;

import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes weighted PageRank. */
@Command(
    name = "rank",
    description = "Write id, rank: weighted, optionally personalised, PageRank, summing to 1.",
    footer = {
      "  eulersparse rank thin.tsv ranks.tsv",
      "  eulersparse rank thin.tsv near.tsv --source 'Hyde Park' --damping 0.5"
    })
final class RankCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INPUT", description = "A file, folder, glob or table.")
  private String inputPath = "";

  @Parameters(
      index = "1",
      paramLabel = "OUTPUT",
      description =
          "One file if it ends in .tsv or .csv (either may add .gz); else a Parquet directory.")
  private String outputPath = "";

  @Option(
      names = "--source",
      order = 1,
      paramLabel = "ID",
      description = "Restart every walk at this vertex: personalised PageRank.")
  private @Nullable String source;

  @Option(
      names = "--damping",
      order = 21,
      paramLabel = "ALPHA",
      description = "The chance that a walk goes on (default ${DEFAULT-VALUE}).")
  private double damping = Options.DEFAULT.damping();

  @Mixin private ReadFlags readFlags = new ReadFlags();
  @Mixin private OutputFlags outputFlags = new OutputFlags();

  @Override
  int run(CommandContext context, Console console) {
    Options options = Options.DEFAULT.withDamping(damping);
    GraphInput input = context.open(inputPath, readFlags.options());
    GraphOutput output = outputFlags.prepare(context, outputPath);
    output.checkHoldsVertices();

    return context.run(
        pipeline -> {
          Graph graph = pipeline.index(context.load(pipeline, input), readFlags.undirected(input));
          Shards<VertexValues> ranks = pipeline.rank(graph, options.damping(), source);
          pipeline.progress().stage("write", outputPath);
          output.writeVertices(ranks, "rank", null);

          String kind = source == null ? "PageRank" : "PageRank personalised to " + source + ",";
          console.result(
              Words.size(graph.size())
                  + Words.line("rank", kind + " at damping " + damping)
                  + Words.line("output", outputPath));
          return Exit.DONE;
        });
  }
}
