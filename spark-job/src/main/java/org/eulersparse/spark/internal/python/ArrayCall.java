package org.eulersparse.spark.internal.python;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.EdgeList;
import org.eulersparse.Inspection;
import org.eulersparse.Sparsifier;
import org.eulersparse.Verdict;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.api.ArraySparsifier;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.OpenWalk;
import org.eulersparse.internal.api.Operations;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.source.Columns;
import org.jspecify.annotations.Nullable;

/**
 * A job on arrays, for JPype. One thread runs it, and another may call {@link #status} and {@link
 * #close}. Its result is a table of up to two columns of vertices and one of values.
 */
public final class ArrayCall {
  private final Call call = new Call();
  private @Nullable OpenWalk walk;
  private @Nullable ArrayGraph walked;
  private int[] first = new int[0];
  private int[] second = new int[0];
  private double[] values = new double[0];

  /** Runs the job that the arguments name. */
  public void run(String json, ArrayGraph[] graphs) {
    Arguments arguments = new Arguments(json);
    call.run(
        () -> {
          switch (arguments.text("job")) {
            case "columns" -> chooseColumns(arguments);
            case "generate" -> generate(arguments);
            case "walk" -> {
              walk = sparsifier(arguments).open(jobs -> graphs[0].load(jobs.read()));
              walked = graphs[0];
              putWalkReport();
            }
            default -> inMemory(arguments, jobs -> runOn(graphs, jobs, arguments));
          }
        });
  }

  /**
   * Asks a question about the graph of an earlier job {@code walk}.
   *
   * @param listed the positions of the targets, the sources, or the first ids of pairs
   * @param partners the positions of the second ids of pairs, or the numbers of groups
   * @param numbers the right-hand side at the listed vertices
   */
  public void ask(String json, int[] listed, int[] partners, double[] numbers) {
    Arguments arguments = new Arguments(json);
    call.run(
        () -> {
          Objects.requireNonNull(walk)
              .ask(
                  jobs -> {
                    answer(jobs, arguments, listed, partners, numbers);
                    return true;
                  });
          putWalkReport();
        });
  }

  /** Cancels the job if it runs, and frees a walk. */
  public void close() {
    call.cancel();
    if (walk != null) {
      walk.close();
    }
  }

  /** The progress, and once the job has ended its report or its failure, as JSON. */
  public String status() {
    return call.status();
  }

  /** The first column, as positions in the graph's list of ids. */
  public int[] first() {
    return first;
  }

  /** The second column, if the result has one. */
  public int[] second() {
    return second;
  }

  public double[] values() {
    return values;
  }

  private ArraySparsifier sparsifier(Arguments arguments) {
    return (ArraySparsifier) call.options(Sparsifier.create(), arguments);
  }

  private void inMemory(Arguments arguments, Consumer<Operations> job) {
    sparsifier(arguments)
        .run(
            jobs -> {
              job.accept(jobs);
              return true;
            });
  }

  private void runOn(ArrayGraph[] graphs, Operations jobs, Arguments arguments) {
    ArrayGraph graph = graphs[0];
    switch (arguments.text("job")) {
      case "sparsify" -> {
        Sparsified result = jobs.sparsify(graph.load(jobs.read()));
        takeArcs(graph, result.arcs());
        call.putReport(jobs.report(result, arguments.text("data"), List.of()));
      }
      case "inspect" -> {
        Inspection inspection = jobs.inspect(graph.load(jobs.read()));
        call.putReport(inspection.toJson(), inspection);
      }
      case "sweep" ->
          call.putPoints(jobs.sweep(graph.load(jobs.read()), arguments.numbers("fractions")));
      case "verify" -> {
        Verdict verdict =
            jobs.verify(
                graph.load(jobs.read()),
                graphs[1].load(jobs.read()),
                arguments.numberOrNull("epsilon"));
        call.putReport(verdict.toJson(), verdict);
      }
      case "resistances" -> takeArcs(graph, jobs.resistances(graph.load(jobs.read())));
      case "rank" ->
          takeValues(graph, jobs.rank(graph.load(jobs.read()), arguments.textOrNull("source")));
      default -> throw new IllegalArgumentException(arguments.text("job"));
    }
  }

  private void answer(
      WalkJobs jobs, Arguments arguments, int[] listed, int[] partners, double[] numbers) {
    ArrayGraph graph = Objects.requireNonNull(walked);
    Ids ids = graph.at(listed);
    switch (arguments.text("job")) {
      case "stationary" -> takeArcs(graph, jobs.stationary());
      case "classes" -> takeArcs(graph, jobs.classes());
      case "hitting" -> takeValues(graph, jobs.hitting(IdList.of("targets", ids)));
      case "absorption" ->
          takeArcs(graph, jobs.absorption(listed.length == 0 ? null : IdList.of("targets", ids)));
      case "groups" -> {
        Ids groups = Ids.of(Arrays.stream(partners).asLongStream().toArray());
        try (Shards<Rows> rows = jobs.absorption(IdList.of("targets", ids, groups))) {
          List<Rows> batches = rows.collect((index, batch) -> batch);
          Ids named = Ids.concat(batches.stream().map(Rows::dst).toList());
          takeSourcesAndValues(graph, batches);
          second = IntStream.range(0, named.size()).map(row -> (int) named.number(row)).toArray();
        }
      }
      case "commute" -> values = jobs.commute(IdList.of("pairs", ids, graph.at(partners)));
      case "solve" ->
          takeValues(
              graph, jobs.solve(IdList.of("rhs", numbers, ids), arguments.flag("transpose")));
      case "ranks" ->
          takeArcs(graph, jobs.rank(IdList.of("sources", ids), arguments.integerOrNull("top")));
      default -> throw new IllegalArgumentException(arguments.text("job"));
    }
  }

  private void putWalkReport() {
    WalkReport report = Objects.requireNonNull(walk).report();
    call.putReport(report.toJson(), report);
  }

  /** Chooses among the columns of a pandas DataFrame as among those of any other table. */
  private void chooseColumns(Arguments arguments) {
    List<String> numeric = arguments.texts("numeric");
    Columns columns =
        Columns.named(
            arguments.texts("names"),
            column -> Boolean.parseBoolean(numeric.get(column)),
            true,
            arguments.columns());
    call.put("columns", List.of(columns.src(), columns.dst(), columns.weight()));
    call.put("warnings", columns.warnings());
  }

  private void generate(Arguments arguments) {
    EdgeList graph =
        call.options(Sparsifier.create(), arguments)
            .generate(
                arguments.text("family"),
                arguments.integer("vertices", 0),
                arguments.integer("degree", 0));
    first = Arrays.stream(graph.src()).mapToInt(Math::toIntExact).toArray();
    second = Arrays.stream(graph.dst()).mapToInt(Math::toIntExact).toArray();
    values = graph.weight();
  }

  private void takeArcs(ArrayGraph graph, Shards<Rows> shards) {
    List<Rows> batches = shards.collect((index, rows) -> rows);
    shards.close();
    takeSourcesAndValues(graph, batches);
    second = graph.positions(batches.stream().map(Rows::dst).toList());
  }

  private void takeSourcesAndValues(ArrayGraph graph, List<Rows> batches) {
    first = graph.positions(batches.stream().map(Rows::src).toList());
    values = batches.stream().flatMapToDouble(rows -> Arrays.stream(rows.value())).toArray();
  }

  private void takeValues(ArrayGraph graph, Shards<VertexValues> shards) {
    List<VertexValues> batches = shards.collect((index, rows) -> rows);
    shards.close();
    first = graph.positions(batches.stream().map(VertexValues::id).toList());
    values = batches.stream().flatMapToDouble(rows -> Arrays.stream(rows.value())).toArray();
  }
}
