package org.eulersparse.spark.internal.cli;

import java.util.Optional;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option and the help text of every job that writes a file. */
final class OutputFlags {
  static final String HELP =
      "One file if it ends in .tsv, .csv (either may add .gz) or .mtx; else a Parquet directory.";

  @Option(names = "--overwrite", order = 42, description = "Replace outputs that exist.")
  private boolean overwrite;

  /** Checks the place of the main result. */
  GraphOutput prepare(Workbench bench, String path) {
    return GraphOutput.prepare(path, overwrite, bench.inputs(), bench.storage());
  }

  /** Checks the place of a report, if one was asked for. */
  Optional<GraphOutput> prepareText(
      Workbench bench, @Nullable String path, @Nullable GraphOutput main) {
    return Optional.ofNullable(path)
        .map(p -> GraphOutput.prepareText(p, overwrite, bench.inputs(), main, bench.storage()));
  }
}
