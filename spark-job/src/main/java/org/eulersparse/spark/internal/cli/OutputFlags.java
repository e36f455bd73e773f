package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.report.Words;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.OutputFormat;
import org.eulersparse.spark.internal.io.WriteOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options and the help text of every job that writes a result. */
final class OutputFlags extends OverwriteFlag {
  static final String HELP =
      "One file if it ends in .tsv, .csv (either may add .gz) or .mtx; else a Parquet directory.";

  @Option(
      names = "--output-format",
      order = 43,
      paramLabel = "FORMAT",
      description = "tsv, csv, mtx, parquet, or table for a table of the catalog.")
  private @Nullable OutputFormat format;

  @Option(
      names = "--escape-formulas",
      order = 44,
      description = "Put ' before an id that a spreadsheet would run as a formula.")
  private boolean escapeFormulas;

  /** Checks the place of the main result. */
  GraphOutput prepare(CommandContext context, String path) {
    WriteOptions options = new WriteOptions(overwrite, format, escapeFormulas);
    return GraphOutput.prepare(path, options, context.inputs(), context.storage(), context::warn);
  }

  /** The options that were given and decide the result, as words of a command. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    if (format != null) {
      words.addAll(List.of("--output-format", Words.of(format)));
    }
    if (escapeFormulas) {
      words.add("--escape-formulas");
    }
    return words;
  }
}
