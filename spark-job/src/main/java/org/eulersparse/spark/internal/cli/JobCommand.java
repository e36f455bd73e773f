package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eulersparse.Verdict;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.JobResult;
import org.eulersparse.internal.api.JobRun;
import org.eulersparse.internal.api.ListInput;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.JsonReport;
import org.eulersparse.internal.report.Origin;
import org.eulersparse.internal.report.PageReport;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.internal.io.GraphOutput;
import org.eulersparse.spark.internal.io.WriteOptions;
import org.eulersparse.spark.internal.io.delimited.ListFile;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Any job, from files to files. Every path is checked before any arc is read. */
final class JobCommand {
  private final Job<?> job;
  private final CommandContext context;
  private final Console console;
  private final Options options;
  private final Origin origin;
  private final Map<String, IdList> inlineLists;
  private final Map<String, ListFile> listFiles = new LinkedHashMap<>();
  private final @Nullable GraphOutput output;
  private final @Nullable GraphOutput json;
  private final @Nullable GraphOutput html;

  /**
   * Opens the inputs and checks the places of the outputs.
   *
   * @param paths one for each graph, and then that of the output if the job has columns
   */
  JobCommand(
      Job<?> job,
      Options given,
      List<String> paths,
      Map<String, IdList> inlineLists,
      CommandContext context,
      Console console) {
    this.job = job.under(given);
    this.context = context;
    this.console = console;
    this.inlineLists = inlineLists;
    ReadOptions reading = Flags.reading(job, given);
    boolean undirected = given.undirected();
    for (int i = 0; i < job.graphs().size(); i++) {
      Job.GraphOperand graph = job.graphs().get(i);
      ReadOptions own =
          graph.isSparsifier() ? ReadOptions.of(given.find(Flags.formatOf(graph))) : reading;
      undirected |= context.open(paths.get(i), own).undirected();
    }
    this.options = given.with(Options.UNDIRECTED, undirected);
    job.lists().forEach(list -> openList(list, reading));

    List<String> words = new ArrayList<>(options.words(job.options()));
    words.addAll(options.words(Flags.READING));
    words.addAll(options.words(Flags.WRITING));
    String command = Origin.command(Objects.requireNonNull(job.command()), paths, words);
    this.origin = new Origin(paths.get(job.subject()), paths.get(paths.size() - 1), command);
    this.output = job.columns().isEmpty() ? null : prepareOutput();
    this.json = prepareText(Flags.REPORT, output);
    this.html = prepareText(Flags.HTML, output);
    // The two reports must also be apart from each other.
    prepareText(Flags.HTML, json);
  }

  /** Runs the job on the engine that suits it, and returns the exit status. */
  int run() {
    long rows = context.rows() + job.madeRows().applyAsLong(options);
    return context.run(rows, options.find(Options.CHECKPOINT_DIR), this::runOn);
  }

  private int runOn(Pipeline pipeline) {
    List<Function<Engine, Batches<Rows>>> graphs = new ArrayList<>();
    context.inputs().forEach(input -> graphs.add(engine -> context.load(pipeline, input)));
    JobResult<?> result =
        job.algorithm().apply(new JobRun(pipeline, options, graphs, this::readLists, origin));
    Supplier<Object> reportSoFar = () -> result.report().apply(context.log(pipeline));
    if (output != null) {
      pipeline.progress().stage("write", origin.output());
      write(
          output,
          Objects.requireNonNull(result.rows()),
          options.undirected() && !result.directed(),
          job.hasJsonReport() ? () -> ((JsonReport) reportSoFar.get()).toJson() : null);
    }
    Object report = reportSoFar.get();
    if (report instanceof JsonReport figures) {
      if (json != null) {
        json.writeText(figures.toJson());
      }
      if (html != null) {
        html.writeText(((PageReport) report).toHtml());
      }
      figures.warnings().forEach(context::warn);
    }
    console.result(report + written());
    return report instanceof Verdict verdict && !verdict.accepted()
        ? Exit.BROKEN_PROMISE
        : Exit.DONE;
  }

  private void write(
      GraphOutput place,
      Shards<? extends ColumnBatch> rows,
      boolean edges,
      @Nullable Supplier<String> report) {
    List<String> header = job.header();
    if (job.returnsArcs() && header.size() == 3) {
      place.writeArcs(rows, header.get(2), edges, report).forEach(console::note);
    } else {
      int ids = job.idColumns();
      place.write(header.subList(0, ids), header.subList(ids, header.size()), rows, false, report);
    }
  }

  /** The lines of the summary that name the output, and the reports beside it. */
  private String written() {
    if (output == null) {
      return "";
    }
    String columns = job.returnsArcs() ? "" : ": " + String.join(", ", job.header());
    return Words.line("output", origin.output() + columns)
        + Stream.of(Flags.REPORT, Flags.HTML)
            .filter(options::isGiven)
            .map(flag -> Words.line("report", options.get(flag)))
            .collect(Collectors.joining());
  }

  private void openList(ListInput list, ReadOptions reading) {
    String path = options.find(list.asOption());
    if (path != null && !inlineLists.containsKey(list.name())) {
      Location place = context.storage().resolve(path);
      listFiles.put(list.name(), ListFile.open(place, list.shape(), reading));
      context.inputs().get(0).protect(place);
    }
  }

  private Map<String, IdList> readLists(UnaryOperator<Set<String>> vertices) {
    Map<String, IdList> lists = new HashMap<>(inlineLists);
    listFiles.forEach(
        (name, file) -> lists.put(name, file.read(vertices, console::note, context::warn)));
    return lists;
  }

  private GraphOutput prepareOutput() {
    WriteOptions writing =
        new WriteOptions(
            options.get(Flags.OVERWRITE),
            options.find(Flags.OUTPUT_FORMAT),
            options.get(Flags.ESCAPE_FORMULAS));
    GraphOutput place =
        GraphOutput.prepare(
            origin.output(), writing, context.inputs(), context.storage(), context::warn);
    if (!job.returnsArcs()) {
      place.checkHoldsVertices();
    } else if (job.columns().size() > 3) {
      place.checkHoldsColumn(job.header().get(3));
    }
    return place;
  }

  private @Nullable GraphOutput prepareText(Option<String> flag, @Nullable GraphOutput apart) {
    String path = options.find(flag);
    return path == null
        ? null
        : GraphOutput.prepareText(
            path, options.get(Flags.OVERWRITE), context.inputs(), apart, context.storage());
  }
}
