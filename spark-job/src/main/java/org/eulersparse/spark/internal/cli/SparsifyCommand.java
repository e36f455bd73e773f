package org.eulersparse.spark.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.Report;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.report.Origin;
import org.eulersparse.internal.report.SparsifyReport;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
    name = "sparsify",
    description = "Write a graph with fewer arcs, the same degrees and a measured spectral error.",
    footer = {
      "  eulersparse sparsify trips.csv thin.csv --keep 0.1 --html report.html",
      "  eulersparse sparsify friends.txt.gz thin.tsv --undirected --epsilon 0.5",
      "  eulersparse sparsify flows.csv thin.tsv --src-col home --dst-col work --weight-col people",
      "  spark-submit eulersparse.jar sparsify hdfs:///web hdfs:///web-thin --keep 0.4 --effort fast"
    })
final class SparsifyCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INPUT", description = "A file, folder, glob or table.")
  private String inputPath = "";

  @Parameters(index = "1", paramLabel = "OUTPUT", description = OutputFlags.HELP)
  private String outputPath = "";

  @Option(
      names = "--epsilon",
      order = 1,
      paramLabel = "E",
      description = "Keep about the fewest arcs whose error is at most E (the default, with 0.25).")
  private @Nullable Double epsilon;

  @Option(
      names = "--keep",
      order = 2,
      paramLabel = "FRACTION",
      description = "Keep at most this fraction of the arcs.")
  private @Nullable Double keep;

  @Option(names = "--max-arcs", order = 3, paramLabel = "N", description = "Keep at most N arcs.")
  private @Nullable Long maxArcs;

  @Option(
      names = "--method",
      order = 10,
      paramLabel = "METHOD",
      description = "guided (default), toggle, or colour (for graphs of a few thousand vertices).")
  private Method method = Options.DEFAULT.method();

  @Option(
      names = "--effort",
      order = 11,
      paramLabel = "EFFORT",
      description = "fast, normal (default) or high: more time buys a lower error.")
  private Effort effort = Options.DEFAULT.effort();

  @Option(
      names = "--cycles",
      order = 12,
      paramLabel = "KIND",
      description = "alternating (default), or any, which keeps only in-weight minus out-weight.")
  private Cycles cycles = Options.DEFAULT.cycles();

  @Option(
      names = "--report",
      order = 40,
      paramLabel = "FILE",
      description = "Write the run's figures as JSON.")
  private @Nullable String reportPath;

  @Option(
      names = "--html",
      order = 41,
      paramLabel = "FILE",
      description = "Write the run's figures as one web page.")
  private @Nullable String htmlPath;

  @Option(
      names = "--checkpoint-dir",
      order = 83,
      paramLabel = "DIR",
      description = "Save finished stages here, and resume from them. Runs on Spark.")
  private @Nullable String checkpointDir;

  @Mixin private BalanceFlags balanceFlags = new BalanceFlags();
  @Mixin private ReadFlags readFlags = new ReadFlags();
  @Mixin private OutputFlags outputFlags = new OutputFlags();

  @Override
  int run(CommandContext context, Console console) {
    Options asked = balanceFlags.options().with(goal()).with(method).with(effort).with(cycles);
    GraphInput input = context.open(inputPath, readFlags.options());
    GraphOutput output = outputFlags.prepare(context, outputPath);
    Optional<GraphOutput> json = outputFlags.prepareText(context, reportPath, output);
    Optional<GraphOutput> html = outputFlags.prepareText(context, htmlPath, output);
    // The two reports must also be apart from each other.
    json.ifPresent(file -> outputFlags.prepareText(context, htmlPath, file));
    Options options = asked.withUndirected(readFlags.undirected(input));
    List<String> flags =
        Stream.concat(readFlags.words().stream(), outputFlags.words().stream()).toList();
    String command = Origin.command(inputPath, outputPath, options, flags);
    Origin origin = new Origin(inputPath, outputPath, command);

    return context.run(
        context.rows(),
        checkpointDir,
        pipeline -> {
          Graph graph = pipeline.indexToResume(context.load(pipeline, input), options);
          Sparsified result = pipeline.sparsify(graph, options);
          Supplier<Report> soFar =
              () -> new SparsifyReport(result.figures(), context.log(pipeline), origin);
          pipeline.progress().stage("write", outputPath);
          output
              .writeArcs(result.arcs(), "weight", options.undirected(), () -> soFar.get().toJson())
              .forEach(console::note);

          Report report = soFar.get();
          json.ifPresent(file -> file.writeText(report.toJson()));
          html.ifPresent(file -> file.writeText(report.toHtml()));
          result.figures().warnings().forEach(console::warning);
          console.result(report + Words.line("output", outputPath));
          for (String path : Stream.of(reportPath, htmlPath).filter(Objects::nonNull).toList()) {
            console.result(Words.line("report", path));
          }
          return Exit.DONE;
        });
  }

  private Goal goal() {
    if (Stream.of(epsilon, keep, maxArcs).filter(Objects::nonNull).count() > 1) {
      throw new BadInputException("Give only one of --epsilon, --keep and --max-arcs.");
    } else if (epsilon != null) {
      return new Goal.Epsilon(epsilon);
    } else if (keep != null) {
      return new Goal.Keep(keep);
    }
    return maxArcs == null ? Options.DEFAULT.goal() : new Goal.MaxArcs(maxArcs);
  }
}
