package org.eulersparse.internal.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.Origin;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;

/**
 * What a front end gives to the algorithm of a job.
 *
 * @param graphs for each declared graph, what loads its rows
 */
public record JobRun(
    Pipeline pipeline,
    Options options,
    List<Function<Engine, Batches<Rows>>> graphs,
    JobRun.Lists lists,
    Origin origin) {
  /** Reads the lists once the graph is there, since the layout of a file may depend on its ids. */
  @FunctionalInterface
  public interface Lists {
    /** The lists by name, given a function that picks the vertices from a set of ids. */
    Map<String, IdList> read(UnaryOperator<Set<String>> vertices);
  }

  /** The run of a call to an API, on {@code data} such as "a DataFrame". */
  public static JobRun ofCall(
      Job<?> job,
      Pipeline pipeline,
      Arguments given,
      List<Function<Engine, Batches<Rows>>> graphs,
      String data) {
    Options options = given.options();
    List<String> operands = new ArrayList<>();
    job.graphs().forEach(graph -> operands.add(graph.name().toUpperCase(Locale.ROOT)));
    if (!job.columns().isEmpty()) {
      operands.add("OUTPUT");
    }
    String command =
        Origin.command(
            Objects.requireNonNullElse(job.command(), job.name()),
            operands,
            options.words(job.options()));
    return new JobRun(
        pipeline, options, graphs, vertices -> given.lists(), new Origin(data, data, command));
  }

  Batches<Rows> read(int graph) {
    pipeline.progress().stage("read", "");
    return graphs.get(graph).apply(pipeline.engine());
  }

  /** Reads and indexes the first graph, and frees it after the work. */
  <T> T onGraph(Function<Graph, T> work) {
    Graph graph = pipeline.index(read(0), options.undirected());
    T result = work.apply(graph);
    graph.close();
    return result;
  }

  Arguments arguments(Graph graph) {
    return new Arguments(options, lists.read(new VertexLookup(graph.ids())::verticesAmong));
  }

  JobResult<WalkSummary> askOnce(String name, Question.Algorithm question) {
    WalkJobs walk = new WalkJobs(pipeline, read(0), options);
    Shards<? extends ColumnBatch> answer = walk.answer(name, question, arguments(walk.graph()));
    WalkSummary work = walk.report(List.of());
    walk.close();
    return new JobResult<>(answer, work::with);
  }
}
