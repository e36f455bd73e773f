package org.eulersparse.spark.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.WalkOptions;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.IdFile;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.write.Cells;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that asks one question about the random walk, and writes the answer as a table. */
abstract class WalkCommand extends Subcommand {
  static final String RATES_HELP =
      "Weights are the rates of a continuous-time chain, and times are in its unit.";

  @Parameters(index = "0", paramLabel = "INPUT", description = "A file, folder, glob or table.")
  String inputPath = "";

  @Parameters(
      index = "1",
      paramLabel = "OUTPUT",
      description =
          "One file if it ends in .tsv or .csv (either may add .gz); else a Parquet directory.")
  String outputPath = "";

  @Option(
      names = "--tolerance",
      order = 22,
      paramLabel = "T",
      description = "The relative error allowed in the answer (default 1e-8).")
  @Nullable Double tolerance;

  @Option(
      names = "--seed",
      order = 23,
      paramLabel = "S",
      description = "The seed of the solver's randomness (default ${DEFAULT-VALUE}).")
  private long seed = Options.DEFAULT.seed();

  @Option(
      names = "--report",
      order = 40,
      paramLabel = "FILE",
      description = "Write the solver's figures as JSON.")
  @Nullable String reportPath;

  @Mixin ReadFlags readFlags = new ReadFlags();
  @Mixin OutputFlags outputFlags = new OutputFlags();

  /** Opens the files that go with a question, and keeps the outputs off them. */
  @FunctionalInterface
  interface Lists {
    /** Reads the file now. The result settles its header once the graph is there. */
    Function<WalkJobs, IdList> open(String path, IdFile.Shape shape);
  }

  /** The names of the answer's columns, and how to get it. */
  record Question(List<String> header, Function<WalkJobs, Shards<Cells>> answer) {
    static Question ofRows(Function<WalkJobs, Shards<Rows>> ask, String... header) {
      return new Question(
          List.of(header), walk -> ask.apply(walk).map((i, rows) -> Cells.of(rows)));
    }

    static Question ofValues(Function<WalkJobs, Shards<VertexValues>> ask, String value) {
      return new Question(
          List.of("id", value), walk -> ask.apply(walk).map((i, rows) -> Cells.of(rows)));
    }
  }

  /** Checks the command's own options, and reads its lists. */
  abstract Question question(Lists lists);

  boolean rates() {
    return false;
  }

  Options options() {
    return Options.DEFAULT.withSeed(seed);
  }

  @Override
  int run(CommandContext context, Console console) {
    WalkOptions walkOptions =
        new WalkOptions(
            rates(), Objects.requireNonNullElse(tolerance, WalkOptions.DEFAULT.tolerance()));
    Options asked = options();
    GraphInput input = context.open(inputPath, readFlags.options());
    Question question =
        question(
            (path, shape) -> {
              Location place = context.storage().resolve(path);
              IdFile file = IdFile.read(place, shape, readFlags.options().encoding());
              input.protect(place);
              return walk -> file.rows(walk::hasVertex, console::note);
            });
    GraphOutput output = outputFlags.prepare(context, outputPath);
    output.checkHoldsVertices();
    Optional<GraphOutput> json = outputFlags.prepareText(context, reportPath, output);
    Options options = asked.withUndirected(readFlags.undirected(input));

    return context.run(
        pipeline -> {
          WalkJobs walk =
              new WalkJobs(pipeline, context.load(pipeline, input), options, walkOptions);
          Shards<Cells> answer = question.answer().apply(walk);
          WalkSummary work = walk.report(List.of());
          walk.close();
          pipeline.progress().stage("write", outputPath);
          output.writeCells(
              question.header(), answer, () -> work.with(context.log(pipeline)).toJson());
          WalkSummary report = work.with(context.log(pipeline));
          json.ifPresent(file -> file.writeText(report.toJson()));
          console.result(
              report
                  + Words.line("output", outputPath + ": " + String.join(", ", question.header())));
          return Exit.DONE;
        });
  }
}
