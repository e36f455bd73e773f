package org.eulersparse.spark.internal.cli;

import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Writes the effective resistance of each arc. */
@Command(
    name = "resistance",
    description = "Write src, dst, resistance: each arc's estimated effective resistance.",
    footer = {
      "  eulersparse resistance trips.csv resistances.tsv",
      "  eulersparse resistance friends.txt.gz resistances.csv --undirected"
    })
final class ResistanceCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INPUT", description = "A file, folder, glob or table.")
  private String inputPath = "";

  @Parameters(index = "1", paramLabel = "OUTPUT", description = OutputFlags.HELP)
  private String outputPath = "";

  @Mixin private BalanceFlags balanceFlags = new BalanceFlags();
  @Mixin private ReadFlags readFlags = new ReadFlags();
  @Mixin private OutputFlags outputFlags = new OutputFlags();

  @Override
  int run(CommandContext context, Console console) {
    Options asked = balanceFlags.options();
    GraphInput input = context.open(inputPath, readFlags.options());
    GraphOutput output = outputFlags.prepare(context, outputPath);
    Options options = asked.withUndirected(readFlags.undirected(input));

    return context.run(
        pipeline -> {
          Graph graph = pipeline.index(context.load(pipeline, input), options.undirected());
          Shards<Rows> resistances = pipeline.resistances(graph, options);
          pipeline.progress().stage("write", outputPath);
          output
              .writeArcs(resistances, "resistance", options.undirected(), null)
              .forEach(console::note);

          console.result(Words.size(graph.size()) + Words.line("output", outputPath));
          return Exit.DONE;
        });
  }
}
