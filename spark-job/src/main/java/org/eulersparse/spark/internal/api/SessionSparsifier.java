package org.eulersparse.spark.internal.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.Comparison;
import org.eulersparse.Inspection;
import org.eulersparse.Verdict;
import org.eulersparse.internal.api.Finished;
import org.eulersparse.internal.api.FluentOptions;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.Jobs;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.reduce.Reducer;
import org.eulersparse.internal.report.SparsifyReport;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.GraphResult;
import org.eulersparse.spark.SparkReduction;
import org.eulersparse.spark.SparkResult;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.SparkWalk;
import org.eulersparse.spark.internal.graphx.PropertyGraphs;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/** The Spark API: a typed method for each declared job. */
public final class SessionSparsifier extends FluentOptions<SparkSparsifier>
    implements SparkSparsifier {
  public static final SparkSparsifier DEFAULT =
      new SessionSparsifier(Request.DEFAULT, ReadOptions.AUTO);

  private final ReadOptions columns;

  private SessionSparsifier(Request request, ReadOptions columns) {
    super(request);
    this.columns = columns;
  }

  @Override
  protected SparkSparsifier copy(Request changed) {
    return new SessionSparsifier(changed, columns);
  }

  @Override
  public SparkSparsifier columns(String src, String dst, String weight) {
    return new SessionSparsifier(request, ReadOptions.columns(src, dst, weight));
  }

  @Override
  public SparkSparsifier columns(String src, String dst) {
    return columns(src, dst, "none");
  }

  @Override
  public SparkSparsifier checkpointDir(String directory) {
    return copy(request.with(Options.CHECKPOINT_DIR, directory));
  }

  @Override
  public SparkResult sparsify(Dataset<Row> edges) {
    Finished<CachedTable, SparsifyReport> thin = run(Jobs.SPARSIFY, request, edges, Map.of());
    return new Results.Edges(thin.table(), thin.report());
  }

  @Override
  public <V> GraphResult<V> sparsify(Graph<V, ?> graph) {
    SparkResult result = columns("src", "dst", "weight").sparsify(PropertyGraphs.edges(graph));
    try {
      return new Results.WithGraph<>(result, PropertyGraphs.withEdges(graph, result.edges()));
    } catch (RuntimeException failure) {
      result.close();
      throw failure;
    }
  }

  @Override
  public SparkResult update(Dataset<Row> old, Dataset<Row> oldSparsifier, Dataset<Row> edges) {
    Finished<CachedTable, SparsifyReport> thin =
        jobs(request)
            .run(Jobs.UPDATE, edges.sparkSession(), List.of(old, oldSparsifier, edges), Map.of());
    return new Results.Edges(thin.table(), thin.report());
  }

  @Override
  public Inspection inspect(Dataset<Row> edges) {
    return run(Jobs.INSPECT, request, edges, Map.of()).report();
  }

  @Override
  public Dataset<Row> sweep(Dataset<Row> edges, double... fractions) {
    Request call = request.with(Jobs.FRACTIONS, fractions);
    try (CachedTable curve = run(Jobs.SWEEP, call, edges, Map.of()).table()) {
      Dataset<Row> table = curve.table().withColumn("arcs", functions.col("arcs").cast("long"));
      StructType schema =
          StructType.fromDDL("keep double not null, arcs long not null, error double not null");
      return edges.sparkSession().createDataFrame(table.collectAsList(), schema);
    }
  }

  @Override
  public Dataset<Row> sweep(Dataset<Row> edges, List<? extends Number> fractions) {
    return sweep(edges, fractions.stream().mapToDouble(Number::doubleValue).toArray());
  }

  @Override
  public Verdict verify(Dataset<Row> original, Dataset<Row> sparsifier) {
    return verdict(original, sparsifier, null);
  }

  @Override
  public Verdict verify(Dataset<Row> original, Dataset<Row> sparsifier, double epsilon) {
    return verdict(original, sparsifier, epsilon);
  }

  @Override
  public Comparison compare(Dataset<Row> original, Dataset<Row> sparsifier) {
    return jobs(request)
        .run(Jobs.COMPARE, original.sparkSession(), List.of(original, sparsifier), Map.of())
        .report();
  }

  @Override
  public CachedTable resistances(Dataset<Row> edges) {
    return run(Jobs.RESISTANCES, request, edges, Map.of()).table();
  }

  @Override
  public CachedTable rank(Dataset<Row> edges) {
    return run(Jobs.RANK, request, edges, Map.of()).table();
  }

  @Override
  public CachedTable rank(Dataset<Row> edges, String source) {
    return run(Jobs.RANK, request, edges, Map.of("source", List.of(source))).table();
  }

  @Override
  public CachedTable rank(Dataset<Row> edges, Dataset<Row> restart) {
    return run(Jobs.RANK, request, edges, Map.of("restart", restart)).table();
  }

  @Override
  public CachedTable rank(Dataset<Row> edges, long source) {
    return rank(edges, Long.toString(source));
  }

  @Override
  public SparkReduction reduce(Dataset<Row> edges, Collection<?> onto) {
    return reduce(edges, onto, false);
  }

  @Override
  public SparkReduction reduce(Dataset<Row> edges, Collection<?> onto, boolean timed) {
    return CachedReduction.of(jobs(request.with(Reducer.TIMED, timed)), edges, onto);
  }

  @Override
  public SparkReduction reduce(Dataset<Row> edges, Dataset<Row> onto) {
    return reduce(edges, onto, false);
  }

  @Override
  public SparkReduction reduce(Dataset<Row> edges, Dataset<Row> onto, boolean timed) {
    return CachedReduction.of(jobs(request.with(Reducer.TIMED, timed)), edges, onto);
  }

  @Override
  public SparkWalk walk(Dataset<Row> edges) {
    return jobs(request).walk(edges);
  }

  @Override
  public SparkWalk walk(Graph<?, ?> graph) {
    return jobs(request).walk(graph);
  }

  @Override
  public Dataset<Row> generate(SparkSession spark, String family, int vertices, int degree) {
    SparkJobs jobs = jobs(generating(family, vertices, degree));
    try (CachedTable view = jobs.run(Jobs.GENERATE, spark, List.of(), Map.of()).table()) {
      return view.table();
    }
  }

  private Verdict verdict(Dataset<Row> original, Dataset<Row> thin, @Nullable Double epsilon) {
    return jobs(request.with(Options.ERROR_BOUND, epsilon))
        .run(Jobs.VERIFY, original.sparkSession(), List.of(original, thin), Map.of())
        .report();
  }

  private <R> Finished<CachedTable, R> run(
      Job<R> job, Request call, Dataset<Row> edges, Map<String, ?> lists) {
    return jobs(call).run(job, edges.sparkSession(), List.of(edges), lists);
  }

  private SparkJobs jobs(Request call) {
    return new SparkJobs(call, columns, warning -> {});
  }
}
