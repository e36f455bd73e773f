package org.eulersparse.spark.internal.cli;

import java.util.Objects;
import java.util.function.Function;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.IdFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes weighted PageRank. */
@Command(
    name = "rank",
    description = "Write id, rank: weighted, optionally personalised, PageRank, summing to 1.",
    footer = {
      "  eulersparse rank thin.tsv ranks.tsv",
      "  eulersparse rank thin.tsv near.tsv --source 'Hyde Park' --damping 0.5",
      "  eulersparse rank thin.tsv nearest.tsv --sources stations.txt --top 10"
    })
final class RankCommand extends WalkCommand {
  @Option(
      names = "--source",
      order = 1,
      paramLabel = "ID",
      description = "Restart every walk at this vertex: personalised PageRank.")
  private @Nullable String source;

  @Option(
      names = "--sources",
      order = 2,
      paramLabel = "FILE",
      description = "One source a line: write source, id, rank for each.")
  private @Nullable String sourcesPath;

  @Option(
      names = "--top",
      order = 3,
      paramLabel = "K",
      description = "With --sources, write only the K highest ranks of each.")
  private @Nullable Integer top;

  @Option(
      names = "--damping",
      order = 21,
      paramLabel = "ALPHA",
      description = "The chance that a walk goes on (default ${DEFAULT-VALUE}).")
  private double damping = Options.DEFAULT.damping();

  @Override
  Options options() {
    return super.options().withDamping(damping);
  }

  @Override
  Question question(Lists lists) {
    WalkJobs.checkTop(top);
    Function<WalkJobs, IdList> sources =
        lists.open(Objects.requireNonNull(sourcesPath), IdFile.Shape.IDS);
    return Question.ofRows(walk -> walk.rank(sources.apply(walk), top), "source", "id", "rank");
  }

  @Override
  int run(CommandContext context, Console console) {
    if (sourcesPath != null && source != null) {
      throw new BadInputException("Give either --source ID or --sources FILE.");
    } else if (sourcesPath == null && (top != null || tolerance != null || reportPath != null)) {
      throw new BadInputException("--top, --tolerance and --report need --sources FILE.");
    }
    return sourcesPath == null ? rankOnce(context, console) : super.run(context, console);
  }

  private int rankOnce(CommandContext context, Console console) {
    Options options = options();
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
