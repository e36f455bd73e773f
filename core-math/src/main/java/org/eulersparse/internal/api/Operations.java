package org.eulersparse.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eulersparse.Inspection;
import org.eulersparse.Report;
import org.eulersparse.SizeAndError;
import org.eulersparse.Verdict;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.generate.Families;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.report.InspectReport;
import org.eulersparse.internal.report.Origin;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.report.SparsifyReport;
import org.eulersparse.internal.report.VerifyReport;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/**
 * The API's jobs, from rows to results, on any engine. Each closes its input and frees all but its
 * result.
 */
public record Operations(Pipeline pipeline, Options options) {
  /** Announces the reading stage, and returns the engine to read into. */
  public Engine read() {
    pipeline.progress().stage("read", "");
    return pipeline.engine();
  }

  public Sparsified sparsify(Batches<Rows> rows) {
    try (Graph graph = pipeline.indexToResume(rows, options)) {
      return pipeline.sparsify(graph, options);
    }
  }

  /** The report of a sparsifier that was made from, and returned as, {@code data}. */
  public Report report(Sparsified result, String data, List<String> inputWarnings) {
    return new SparsifyReport(
        result.figures(), RunLog.of(pipeline, inputWarnings), Origin.ofCall(data, options));
  }

  public Inspection inspect(Batches<Rows> rows) {
    return onGraph(
        rows, graph -> new InspectReport(pipeline.inspect(graph, options), options, log()));
  }

  public List<SizeAndError> sweep(Batches<Rows> rows, double[] fractions) {
    double[] checked = Arrays.stream(fractions).map(f -> new Goal.Keep(f).fraction()).toArray();
    return onGraph(rows, graph -> pipeline.sweep(graph, options, checked)).stream()
        .map(point -> new SizeAndError(point.arcs(), point.error()))
        .toList();
  }

  public Verdict verify(Batches<Rows> original, Batches<Rows> thin, @Nullable Double epsilon) {
    Double bound = epsilon == null ? null : new Goal.Epsilon(epsilon).error();
    return new VerifyReport(pipeline.verify(original, thin, options, bound), options, bound, log());
  }

  public Shards<Rows> resistances(Batches<Rows> rows) {
    return onGraph(rows, graph -> pipeline.resistances(graph, options));
  }

  public Shards<VertexValues> rank(Batches<Rows> rows, @Nullable String source) {
    return onGraph(rows, graph -> pipeline.rank(graph, options.damping(), source));
  }

  /** A view of a generated graph. */
  public Shards<Rows> generate(String family, int vertices, int degree) {
    pipeline.progress().stage("generate", family);
    return Families.generate(
        pipeline.engine(), Family.named(family), vertices, degree, options.seed());
  }

  private <T> T onGraph(Batches<Rows> rows, Function<Graph, T> job) {
    Graph graph = pipeline.index(rows, options.undirected());
    T result = job.apply(graph);
    graph.close();
    return result;
  }

  private RunLog log() {
    return RunLog.of(pipeline, List.of());
  }
}
