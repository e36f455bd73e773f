package org.eulersparse.spark.internal.cli;

import java.util.Optional;
import org.eulersparse.Inspection;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.report.InspectReport;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tells whether a graph is dense enough to gain. */
@Command(
    name = "inspect",
    description = "Show a graph's size, balance and components, and the error to expect.",
    footer = {
      "  eulersparse inspect trips.csv",
      "  eulersparse inspect friends.txt.gz --undirected --report inspection.json"
    })
final class InspectCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INPUT", description = "A file, folder, glob or table.")
  private String inputPath = "";

  @Option(
      names = "--report",
      order = 40,
      paramLabel = "FILE",
      description = "Write the findings as JSON.")
  private @Nullable String reportPath;

  @Mixin private BalanceFlags balanceFlags = new BalanceFlags();
  @Mixin private ReadFlags readFlags = new ReadFlags();
  @Mixin private OverwriteFlag outputFlags = new OverwriteFlag();

  @Override
  int run(CommandContext context, Console console) {
    Options asked = balanceFlags.options();
    GraphInput input = context.open(inputPath, readFlags.options());
    Optional<GraphOutput> json = outputFlags.prepareText(context, reportPath, null);
    Options options = asked.withUndirected(readFlags.undirected(input));

    return context.run(
        pipeline -> {
          Graph graph = pipeline.index(context.load(pipeline, input), options.undirected());
          Figures.Inspection figures = pipeline.inspect(graph, options);

          Inspection inspection = new InspectReport(figures, options, context.log(pipeline));
          json.ifPresent(file -> file.writeText(inspection.toJson()));
          figures.warnings().forEach(console::warning);
          console.result(inspection.toString());
          return Exit.DONE;
        });
  }
}
