package org.eulersparse.internal.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.eulersparse.internal.report.JsonReport;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a job. The command line and the bridge to Python know a job by this alone.
 *
 * @param name its method in the APIs
 * @param command its subcommand, or null if it has none. Two jobs may share one if the second
 *     requires a list, which then chooses between them.
 * @param graphs the graphs that it reads. Reading options apply to all but sparsifiers.
 * @param operands options without a default, which a command takes by position
 * @param columns none if it returns only a report
 * @param optionalColumns last columns, each of which a switch adds: see {@link #under}
 * @param reportType a {@link JsonReport}, or String for a job that has only a summary
 * @param madeRows about how many rows it makes beyond those that it reads, which decides the engine
 */
public record Job<R>(
    String name,
    @Nullable String command,
    String summary,
    List<String> examples,
    List<Job.GraphOperand> graphs,
    List<Option<?>> operands,
    List<ListInput> lists,
    List<Option<?>> options,
    List<OutputColumn> columns,
    Map<Option<Boolean>, OutputColumn> optionalColumns,
    Class<R> reportType,
    ToLongFunction<Options> madeRows,
    Function<JobRun, JobResult<R>> algorithm) {
  static final GraphOperand INPUT = new GraphOperand("input", "A file, folder, glob or table.");

  /**
   * The declaration of a graph that a job reads.
   *
   * @param isSparsifier whether it is read as an output is written, and not by the reading options
   */
  public record GraphOperand(String name, String help, boolean isSparsifier) {
    GraphOperand(String name, String help) {
      this(name, help, false);
    }

    static GraphOperand sparsifier(String name, String help) {
      return new GraphOperand(name, help, true);
    }
  }

  /** Begins a declaration. Unless it says otherwise, the job reads one graph. */
  static Builder named(String name, String summary) {
    return new Builder(name, summary);
  }

  Job<R> addTo(List<Job<?>> all) {
    all.add(this);
    return this;
  }

  /** The job as it runs with some options, and so with the columns that they add. */
  public Job<R> under(Options given) {
    List<OutputColumn> all = new ArrayList<>(columns);
    options.stream()
        .filter(
            option ->
                optionalColumns.containsKey(option) && Boolean.TRUE.equals(given.find(option)))
        .forEach(option -> all.add(Objects.requireNonNull(optionalColumns.get(option))));
    return new Job<>(
        name,
        command,
        summary,
        examples,
        graphs,
        operands,
        lists,
        options,
        all,
        Map.of(),
        reportType,
        madeRows,
        algorithm);
  }

  /**
   * The place of the graph whose ids and columns the result has: the last that is no sparsifier.
   */
  public int subject() {
    return IntStream.range(0, graphs.size())
        .filter(i -> !graphs.get(i).isSparsifier())
        .max()
        .orElse(0);
  }

  public boolean hasJsonReport() {
    return JsonReport.class.isAssignableFrom(reportType);
  }

  /** Whether the result is a graph. */
  public boolean returnsArcs() {
    return !columns.isEmpty() && columns.get(0).kind() == OutputColumn.Content.ARC_END;
  }

  /** How many columns, from the first on, hold ids. */
  public int idColumns() {
    return (int) columns.stream().filter(OutputColumn::holdsIds).count();
  }

  public List<String> header() {
    return columns.stream().map(OutputColumn::name).toList();
  }

  /** Collects the parts of a declaration. */
  static final class Builder {
    private final String name;
    private final String summary;
    private final List<Option<?>> options = new ArrayList<>();
    private final Map<Option<Boolean>, OutputColumn> optionalColumns = new HashMap<>();
    private @Nullable String command;
    private List<String> examples = List.of();
    private List<GraphOperand> graphs = List.of(INPUT);
    private List<Option<?>> operands = List.of();
    private List<ListInput> lists = List.of();
    private List<OutputColumn> columns = List.of();
    private ToLongFunction<Options> madeRows = given -> 0;

    private Builder(String name, String summary) {
      this.name = name;
      this.summary = summary;
    }

    /** Offers the job as a subcommand, with examples of the words that follow it. */
    Builder command(String word, String... arguments) {
      command = word;
      examples = List.of(arguments);
      return this;
    }

    Builder reads(GraphOperand... inputs) {
      graphs = List.of(inputs);
      return this;
    }

    /** For a job that reads no graph, but makes one from an operand. */
    Builder makes(Option<?> operand, ToLongFunction<Options> rows) {
      operands = List.of(operand);
      madeRows = rows;
      return reads();
    }

    Builder lists(ListInput... inputs) {
      lists = List.of(inputs);
      return this;
    }

    Builder options(Option<?>... more) {
      return options(List.of(more));
    }

    Builder options(List<Option<?>> more) {
      options.addAll(more);
      return this;
    }

    Builder columns(OutputColumn... outputs) {
      columns = List.of(outputs);
      return this;
    }

    /** A last column that is there only if one of the job's switches is on. */
    Builder column(Option<Boolean> toggle, OutputColumn output) {
      optionalColumns.put(toggle, output);
      return this;
    }

    <R> Job<R> runs(Class<R> report, Function<JobRun, JobResult<R>> algorithm) {
      return new Job<>(
          name,
          command,
          summary,
          examples,
          graphs,
          operands,
          lists,
          List.copyOf(options),
          columns,
          Map.copyOf(optionalColumns),
          report,
          madeRows,
          algorithm);
    }

    /** Ends the declaration of a question, which takes the options that every solve has too. */
    Question answers(Question.Algorithm algorithm) {
      options(Options.TOLERANCE, Options.SEED, Options.UNDIRECTED);
      return new Question(runs(WalkSummary.class, run -> run.askOnce(name, algorithm)), algorithm);
    }
  }
}
