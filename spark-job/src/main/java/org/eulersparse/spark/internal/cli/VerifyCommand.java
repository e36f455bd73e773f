package org.eulersparse.spark.internal.cli;

import java.util.Optional;
import org.eulersparse.Cycles;
import org.eulersparse.Verdict;
import org.eulersparse.internal.report.VerifyReport;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a sparsifier, whoever made it. */
@Command(
    name = "verify",
    description = "Measure anyone's sparsifier against its original; exit 3 on a broken promise.",
    footer = {
      "  eulersparse verify trips.csv thin.csv",
      "  eulersparse verify flows.tsv thin.tsv --balance stationary --epsilon 0.3 --report v.json"
    })
final class VerifyCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "ORIGINAL",
      description = "The full graph. The options on columns and format apply to it alone.")
  private String originalPath = "";

  @Parameters(index = "1", paramLabel = "SPARSIFIER", description = "The graph to be checked.")
  private String sparsifierPath = "";

  @Option(
      names = "--epsilon",
      order = 1,
      paramLabel = "E",
      description = "Also reject an error above E.")
  private @Nullable Double epsilon;

  @Option(
      names = "--cycles",
      order = 12,
      paramLabel = "KIND",
      description = "alternating (default), or any, to check only in-weight minus out-weight.")
  private Cycles cycles = Options.DEFAULT.cycles();

  @Option(
      names = "--report",
      order = 40,
      paramLabel = "FILE",
      description = "Write the findings as JSON.")
  private @Nullable String reportPath;

  @Option(
      names = "--sparsifier-format",
      order = 54,
      paramLabel = "FORMAT",
      description = "As --format, for SPARSIFIER: table for a table of the catalog.")
  private @Nullable Format sparsifierFormat;

  @Mixin private BalanceFlags balanceFlags = new BalanceFlags();
  @Mixin private ReadFlags readFlags = new ReadFlags();
  @Mixin private OverwriteFlag outputFlags = new OverwriteFlag();

  @Override
  int run(CommandContext context, Console console) {
    Options asked = balanceFlags.options().with(cycles);
    Double bound = epsilon == null ? null : new Goal.Epsilon(epsilon).error();
    GraphInput original = context.open(originalPath, readFlags.options());
    GraphInput sparsifier = context.open(sparsifierPath, ReadOptions.of(sparsifierFormat));
    Optional<GraphOutput> json = outputFlags.prepareText(context, reportPath, null);
    Options options =
        asked.withUndirected(readFlags.undirected(original) || sparsifier.undirected());

    return context.run(
        pipeline -> {
          Figures.Verdict figures =
              pipeline.verify(
                  context.load(pipeline, original),
                  context.load(pipeline, sparsifier),
                  options,
                  bound);

          Verdict verdict = new VerifyReport(figures, options, bound, context.log(pipeline));
          json.ifPresent(file -> file.writeText(verdict.toJson()));
          console.result(verdict.toString());
          return verdict.accepted() ? Exit.DONE : Exit.BROKEN_PROMISE;
        });
  }
}
