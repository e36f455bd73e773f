package org.eulersparse.spark.internal.cli;

import org.eulersparse.Cancellation;
import picocli.CommandLine.Mixin;

/** One job of the command line. Each checks its options and paths before it reads any arc. */
abstract class Subcommand {
  @Mixin private RunFlags runFlags = new RunFlags();

  /** Does the job and returns the exit status. */
  abstract int run(CommandContext context, Console console);

  final int execute(Console console, Cancellation cancellation) {
    try (CommandContext context = new CommandContext(runFlags, console, cancellation)) {
      return run(context, console);
    }
  }
}
