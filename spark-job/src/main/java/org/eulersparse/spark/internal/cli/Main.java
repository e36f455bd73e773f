package org.eulersparse.spark.internal.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cancellation;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.report.Words;
import org.eulersparse.spark.internal.io.OutputFormat;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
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
  private static final List<Class<? extends Subcommand>> SUBCOMMANDS =
      List.of(
          SparsifyCommand.class,
          VerifyCommand.class,
          InspectCommand.class,
          ResistanceCommand.class,
          RankCommand.class,
          StationaryCommand.class,
          HittingCommand.class,
          AbsorptionCommand.class,
          CommuteCommand.class,
          SolveCommand.class,
          GenerateCommand.class);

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
        return subcommand.execute(console, cancellation);
      } catch (ParameterException mistake) {
        console.error(explain(mistake));
        return Exit.BAD_INPUT;
      } catch (Exception | OutOfMemoryError | NoClassDefFoundError failure) {
        // Scala throws undeclared exceptions, and a connector may lack one of its own jars.
        return Exit.report(failure, cancellation.isCancelled(), console);
      }
    }
  }

  /** Describing a subcommand to picocli takes time, so a run gets only the one that it names. */
  private static CommandLine parser(String[] args, PrintStream out) {
    List<Class<? extends Subcommand>> named =
        SUBCOMMANDS.stream().filter(type -> args.length > 0 && name(type).equals(args[0])).toList();
    CommandLine parser = new CommandLine(new Main());
    for (Class<? extends Subcommand> type : named.isEmpty() ? SUBCOMMANDS : named) {
      parser.addSubcommand(type);
    }
    choice(parser, Method.class);
    choice(parser, Effort.class);
    choice(parser, Cycles.class);
    choice(parser, Balance.class);
    choice(parser, Format.class);
    choice(parser, OutputFormat.class);
    choice(parser, ReadOptions.Quotes.class);
    choice(parser, ReadOptions.Side.class);
    choice(parser, ReadOptions.Isolated.class);
    choice(parser, Family.class);
    choice(parser, RunFlags.EngineChoice.class);
    return parser
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(out, true, Charset.defaultCharset()));
  }

  private static String name(Class<? extends Subcommand> type) {
    return type.getAnnotation(Command.class).name();
  }

  private static <E extends Enum<E>> void choice(CommandLine parser, Class<E> type) {
    parser.registerConverter(
        type,
        name -> {
          try {
            return Words.parse(type, name);
          } catch (BadInputException unknown) {
            throw new CommandLine.TypeConversionException(unknown.getMessage());
          }
        });
  }

  private static String explain(ParameterException mistake) {
    List<String> similar =
        mistake instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    return mistake.getMessage()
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
