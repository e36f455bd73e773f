package org.eulersparse.spark.bench;

import org.eulersparse.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry to the benchmarks that read graphs. */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      QualityBenchmark.class,
      SpeedBenchmark.class,
      PageRankBenchmark.class,
      UpdateBenchmark.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Benchmarks())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof BadInputException)) {
                throw failure;
              }
              command.getErr().println("error: " + failure.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }
}
