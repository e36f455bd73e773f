package org.eulersparse.spark.internal.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.Cancellation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, for {@code bin/eulersparse} and for {@code spark-submit}. */
@Command(
    name = "eulersparse",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    description =
        "Thins a weighted directed graph, keeping its degrees and its spectrum, and solves its random walk.",
    footer = {
      "  eulersparse generate clustered graph.tsv",
      "  eulersparse inspect graph.tsv",
      "  eulersparse sparsify graph.tsv thin.tsv --keep 0.25",
      "  eulersparse verify graph.tsv thin.tsv",
      "  eulersparse hitting graph.tsv times.tsv --target 7",
      "  eulersparse sparsify --help",
      "",
      "Exit status: 0 done, 2 bad usage or input, 3 a broken promise (verify), 1 anything else."
    })
public final class Main {
  private Main() {}

  /** Runs one command and ends the JVM with its status. */
  public static void main(String[] args) {
    Jvm.prepare();
    Console console = new Console(System.out, System.err, Jvm.stderrIsTerminal());
    int status = Jvm.untilShutdown(cancellation -> run(args, System.out, console, cancellation));
    // YARN takes an exit call, even with status 0, as a sign that the driver crashed.
    if (status != Exit.DONE && Jvm.insideYarn()) {
      throw YarnDriver.fail(status, console.conclusion());
    }
    if (status != Exit.DONE || !Jvm.submitted()) {
      System.exit(status);
    }
  }

  /** Runs one command and returns its exit status. */
  public static int run(
      String[] args, PrintStream out, PrintStream err, Cancellation cancellation) {
    return run(args, out, new Console(out, err, Jvm.stderrIsTerminal()), cancellation);
  }

  private static int run(
      String[] args, PrintStream out, Console console, Cancellation cancellation) {
    try (console) {
      CommandLine parser = parser(args, out);
      try {
        ParseResult parsed = parser.parseArgs(args);
        if (CommandLine.printHelpIfRequested(parsed)) {
          return Exit.DONE;
        } else if (!parsed.hasSubcommand()) {
          console.note(parser.getUsageMessage().stripTrailing());
          return Exit.BAD_INPUT;
        }
        Subcommand subcommand = (Subcommand) parsed.subcommand().commandSpec().userObject();
        return subcommand.run(parsed.subcommand(), console, cancellation);
      } catch (ParameterException mistake) {
        console.error(explain(mistake));
        return Exit.BAD_INPUT;
      } catch (Exception | Error failure) {
        // Scala throws undeclared exceptions, and a library may lack a jar or its native code.
        return Exit.report(failure, cancellation.isCancelled(), console);
      }
    }
  }

  /** Describing a subcommand to picocli takes time, so a run gets only the one that it names. */
  private static CommandLine parser(String[] args, PrintStream out) {
    List<Subcommand> all = Subcommand.all();
    List<Subcommand> named =
        all.stream().filter(one -> args.length > 0 && one.name().equals(args[0])).toList();
    CommandLine parser = new CommandLine(new Main());
    (named.isEmpty() ? all : named).forEach(one -> parser.addSubcommand(one.name(), one.spec()));
    return parser
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(out, true, Charset.defaultCharset()));
  }

  private static String explain(ParameterException mistake) {
    List<String> similar =
        mistake instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    Throwable reason = mistake.getCause() instanceof BadInputException bad ? bad : mistake;
    return reason.getMessage()
        + (similar.isEmpty() ? "" : "\nDid you mean " + String.join(" or ", similar) + "?")
        + "\nSee '"
        + mistake.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"eulersparse " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
