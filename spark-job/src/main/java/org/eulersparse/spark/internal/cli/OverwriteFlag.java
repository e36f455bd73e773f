package org.eulersparse.spark.internal.cli;

import java.util.Optional;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every job that writes anything, if only a report. */
class OverwriteFlag {
  @Option(names = "--overwrite", order = 42, description = "Replace outputs that exist.")
  boolean overwrite;

  /** Checks the place of a report, if one was asked for. */
  Optional<GraphOutput> prepareText(
      CommandContext context, @Nullable String path, @Nullable GraphOutput main) {
    return Optional.ofNullable(path)
        .map(p -> GraphOutput.prepareText(p, overwrite, context.inputs(), main, context.storage()));
  }
}
