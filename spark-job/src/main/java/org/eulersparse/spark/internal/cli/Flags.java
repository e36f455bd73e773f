package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.report.PageReport;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.OutputFormat;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/**
 * Declares the options that only the command line has: how to read, where to run, what to write.
 */
final class Flags {
  /** The values of {@code --engine}. */
  enum EngineChoice {
    AUTO,
    MEMORY,
    SPARK
  }

  static final Option<Format> FORMAT =
      Option.of("format", Format.class, "FORMAT", "The format of the input.");
  static final Option<Boolean> HEADER =
      Option.of("header", Boolean.class, "", "Whether the first row of text names the columns.");
  static final Option<String> DELIMITER =
      Option.of(
          "delimiter",
          String.class,
          "CHAR",
          "One character, or tab, comma, semicolon, pipe or space.");
  static final Option<String> DECIMAL =
      Option.of("decimal", String.class, "MARK", "The decimal mark of weights: point or comma.");
  static final Option<String> ENCODING =
      Option.of(
          "encoding",
          String.class,
          "NAME",
          "The character set of text, such as UTF-8 or windows-1252.");
  static final Option<Integer> SKIP_LINES =
      Option.of(
          "skip-lines", Integer.class, "N", "Lines to pass over at the top of each text file.");
  static final Option<ReadOptions.Quotes> QUOTES =
      Option.of(
          "quotes",
          ReadOptions.Quotes.class,
          "STYLE",
          "How a quote is written inside quotes; none if quotes are plain text.");
  static final Option<ReadOptions.MatrixSide> MATRIX_FROM =
      Option.of(
          "matrix-from",
          ReadOptions.MatrixSide.class,
          "SIDE",
          "The sources of a matrix, by default its rows.");
  static final Option<ReadOptions.Isolated> ISOLATED =
      Option.of(
          "isolated",
          ReadOptions.Isolated.class,
          "FATE",
          "For vertices that a file declares and no arc uses; by default they are kept.");

  static final Option<OutputFormat> OUTPUT_FORMAT =
      Option.of(
          "output-format",
          OutputFormat.class,
          "FORMAT",
          "table stands for a table of the catalog.");
  static final Option<Boolean> ESCAPE_FORMULAS =
      Option.toggle(
          "escape-formulas", "Put ' before an id that a spreadsheet would run as a formula.");
  static final Option<Boolean> OVERWRITE =
      Option.toggle("overwrite", "Replace outputs that exist.");
  static final Option<String> REPORT =
      Option.of("report", String.class, "FILE", "Write the run's figures as JSON.");
  static final Option<String> HTML =
      Option.of("html", String.class, "FILE", "Write the run's figures as one web page.");

  static final Option<EngineChoice> ENGINE =
      Option.of(
              "engine",
              EngineChoice.class,
              "ENGINE",
              "auto takes Spark under spark-submit, with --master, or if the graph would not"
                  + " fit the heap.")
          .byDefault(EngineChoice.AUTO);
  static final Option<String> MASTER =
      Option.of(
          "master",
          String.class,
          "URL",
          "The Spark master, such as local[4] or spark://host:7077.");

  /** How the first graph is read. What is not given is decided from the input itself. */
  static final List<Option<?>> READING =
      List.of(
          Options.SRC_COL,
          Options.DST_COL,
          Options.WEIGHT_COL,
          FORMAT,
          HEADER,
          DELIMITER,
          DECIMAL,
          ENCODING,
          SKIP_LINES,
          QUOTES,
          MATRIX_FROM,
          ISOLATED);

  static final List<Option<?>> WRITING = List.of(OUTPUT_FORMAT, ESCAPE_FORMULAS);

  private Flags() {}

  /** The options of a job, and those that its inputs, columns and report call for. */
  static List<Option<?>> of(Job<?> job) {
    List<Option<?>> flags = new ArrayList<>();
    job.lists().forEach(list -> flags.add(list.asOption()));
    job.options().stream().filter(option -> !option.isOnlyInJava()).forEach(flags::add);
    if (job.hasJsonReport()) {
      flags.add(REPORT);
    }
    if (PageReport.class.isAssignableFrom(job.reportType())) {
      flags.add(HTML);
    }
    flags.add(OVERWRITE);
    flags.addAll(job.columns().isEmpty() ? List.of() : WRITING);
    flags.addAll(job.graphs().isEmpty() ? List.of() : READING);
    job.graphs().stream()
        .filter(Job.GraphOperand::isSparsifier)
        .forEach(graph -> flags.add(formatOf(graph)));
    flags.addAll(List.of(ENGINE, MASTER));
    return flags;
  }

  /** The one reading option of a sparsifier. */
  static Option<Format> formatOf(Job.GraphOperand graph) {
    String help = "As --format, for " + graph.name().toUpperCase(Locale.ROOT) + ".";
    return Option.of(graph.name().replace('_', '-') + "-format", Format.class, "FORMAT", help);
  }

  /** How a job's lists are read, and its graphs other than sparsifiers. */
  static ReadOptions reading(Job<?> job, Options given) {
    // The reader doubts that weights are steps only where rates would give another answer.
    boolean ratesMatter = given.get(Options.RATES) || job.options().contains(Options.RATES);
    return new ReadOptions(
        given.find(Options.SRC_COL),
        given.find(Options.DST_COL),
        given.find(Options.WEIGHT_COL),
        given.find(FORMAT),
        given.find(HEADER),
        given.find(DELIMITER),
        given.find(DECIMAL),
        given.find(ENCODING),
        given.find(SKIP_LINES),
        given.find(QUOTES),
        given.find(MATRIX_FROM),
        given.find(ISOLATED),
        ratesMatter ? given.get(Options.RATES) : null);
  }
}
