package org.eulersparse.spark.internal.api;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.Inspection;
import org.eulersparse.SizeAndError;
import org.eulersparse.Verdict;
import org.eulersparse.internal.api.FluentOptions;
import org.eulersparse.internal.api.Operations;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.GraphResult;
import org.eulersparse.spark.SparkResult;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.SparkWalk;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.graphx.PropertyGraphs;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.table.Frames;
import org.jspecify.annotations.Nullable;

/** The Spark API. Each call gets an engine of its own, in the session of its input. */
public final class SessionSparsifier extends FluentOptions<SparkSparsifier>
    implements SparkSparsifier {
  public static final SparkSparsifier DEFAULT =
      new SessionSparsifier(Request.DEFAULT, ReadOptions.AUTO, null);

  private static final String WEIGHT = "weight";

  private final ReadOptions columns;
  private final @Nullable String checkpointDir;

  private SessionSparsifier(Request request, ReadOptions columns, @Nullable String checkpointDir) {
    super(request);
    this.columns = columns;
    this.checkpointDir = checkpointDir;
  }

  /** The default options, with any of the columns named. */
  public static SparkSparsifier reading(ReadOptions columns) {
    return new SessionSparsifier(Request.DEFAULT, columns, null);
  }

  @Override
  protected SparkSparsifier copy(Request changed) {
    return new SessionSparsifier(changed, columns, checkpointDir);
  }

  @Override
  public SparkSparsifier columns(String src, String dst, String weight) {
    return new SessionSparsifier(request, ReadOptions.columns(src, dst, weight), checkpointDir);
  }

  @Override
  public SparkSparsifier columns(String src, String dst) {
    return columns(src, dst, "none");
  }

  @Override
  public SparkSparsifier checkpointDir(String directory) {
    return new SessionSparsifier(request, columns, directory);
  }

  @Override
  public SparkResult sparsify(Dataset<Row> edges) {
    List<StructField> fields = Frames.chosen(edges.schema(), columns);
    GraphInput input = GraphInput.of(edges, columns);
    return keeping(
        edges.sparkSession(),
        (engine, jobs) -> {
          Sparsified result = jobs.sparsify(input.load(jobs.read()));
          return new Results.Edges(
              arcs(engine, result.arcs(), fields, weightName(fields)),
              jobs.report(result, "a DataFrame", input.warnings()),
              engine);
        });
  }

  @Override
  public <V> GraphResult<V> sparsify(Graph<V, ?> graph) {
    SparkResult result = columns("src", "dst", WEIGHT).sparsify(PropertyGraphs.edges(graph));
    try {
      return new Results.WithGraph<>(result, PropertyGraphs.withEdges(graph, result.edges()));
    } catch (RuntimeException failure) {
      result.close();
      throw failure;
    }
  }

  @Override
  public Inspection inspect(Dataset<Row> edges) {
    return summarising(edges, jobs -> jobs.inspect(rows(jobs, edges, columns)));
  }

  @Override
  public Dataset<Row> sweep(Dataset<Row> edges, double... fractions) {
    List<SizeAndError> points =
        summarising(edges, jobs -> jobs.sweep(rows(jobs, edges, columns), fractions));
    List<Row> rows =
        IntStream.range(0, fractions.length)
            .mapToObj(
                i -> RowFactory.create(fractions[i], points.get(i).arcs(), points.get(i).error()))
            .toList();
    StructType schema =
        new StructType()
            .add("keep", DataTypes.DoubleType, false)
            .add("arcs", DataTypes.LongType, false)
            .add("error", DataTypes.DoubleType, false);
    return edges.sparkSession().createDataFrame(rows, schema);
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
  public CachedTable resistances(Dataset<Row> edges) {
    List<StructField> fields = Frames.chosen(edges.schema(), columns);
    return keeping(
        edges.sparkSession(),
        (engine, jobs) -> {
          Shards<Rows> values = jobs.resistances(rows(jobs, edges, columns));
          return new Results.Table(arcs(engine, values, fields, "resistance"), engine);
        });
  }

  @Override
  public CachedTable rank(Dataset<Row> edges) {
    return ranks(edges, null);
  }

  @Override
  public CachedTable rank(Dataset<Row> edges, String source) {
    return ranks(edges, Objects.requireNonNull(source));
  }

  @Override
  public CachedTable rank(Dataset<Row> edges, long source) {
    return ranks(edges, Long.toString(source));
  }

  @Override
  public SparkWalk walk(Dataset<Row> edges) {
    return new SessionWalk(
        run(edges.sparkSession(), null),
        idType(Frames.chosen(edges.schema(), columns)),
        (engine, pipeline) -> {
          GraphInput input = GraphInput.of(edges, columns);
          Batches<Rows> rows = input.load(request.jobs(pipeline).read());
          return request.open(pipeline, rows, input.warnings());
        });
  }

  @Override
  public SparkWalk walk(Graph<?, ?> graph) {
    return new SessionWalk(
        run(SparkSession.builder().getOrCreate(), null),
        DataTypes.LongType,
        (engine, pipeline) -> {
          pipeline.progress().stage("read", "");
          return request.open(pipeline, engine.adopt(PropertyGraphs.rows(graph)), List.of());
        });
  }

  @Override
  public Dataset<Row> generate(SparkSession spark, String family, int vertices, int degree) {
    List<StructField> ids =
        Stream.of("src", "dst")
            .map(name -> DataTypes.createStructField(name, DataTypes.LongType, false))
            .toList();
    return run(spark)
        .closing(
            (engine, pipeline) ->
                arcs(
                    engine,
                    request.jobs(pipeline).generate(family, vertices, degree),
                    ids,
                    WEIGHT));
  }

  /** The sparsifier is read by the names that {@code sparsify} would give it, if it has them. */
  private Verdict verdict(Dataset<Row> original, Dataset<Row> thin, @Nullable Double epsilon) {
    List<StructField> fields = Frames.chosen(original.schema(), columns);
    List<String> names = List.of(fields.get(0).name(), fields.get(1).name(), weightName(fields));
    ReadOptions thinColumns =
        List.of(thin.columns()).containsAll(names)
            ? ReadOptions.columns(names.get(0), names.get(1), names.get(2))
            : ReadOptions.AUTO;
    return summarising(
        original,
        jobs -> jobs.verify(rows(jobs, original, columns), rows(jobs, thin, thinColumns), epsilon));
  }

  private CachedTable ranks(Dataset<Row> edges, @Nullable String source) {
    List<StructField> fields = Frames.chosen(edges.schema(), columns);
    StructField id = DataTypes.createStructField("id", idType(fields), false);
    return keeping(
        edges.sparkSession(),
        (engine, jobs) -> {
          Shards<VertexValues> ranks = jobs.rank(rows(jobs, edges, columns), source);
          return new Results.Table(
              Frames.vertices(engine.session(), engine.rdd(ranks), id, "rank"), engine);
        });
  }

  /** Runs a job whose result lies on the driver. */
  private <T> T summarising(Dataset<Row> edges, Function<Operations, T> job) {
    return run(edges.sparkSession())
        .closing((engine, pipeline) -> job.apply(request.jobs(pipeline)));
  }

  /** Runs a job whose result takes over the engine. */
  private <T> T keeping(SparkSession spark, BiFunction<SparkEngine, Operations, T> job) {
    return run(spark).keeping((engine, pipeline) -> job.apply(engine, request.jobs(pipeline)));
  }

  private SparkRun run(SparkSession spark) {
    return run(spark, checkpointDir);
  }

  private SparkRun run(SparkSession spark, @Nullable String checkpoints) {
    Consumer<String> notice = text -> request.monitor().listener().onProgress("recover", text);
    return new SparkRun(spark, Settings.of(spark), request.monitor(), checkpoints, notice);
  }

  private static Batches<Rows> rows(Operations jobs, Dataset<Row> edges, ReadOptions columns) {
    return GraphInput.of(edges, columns).load(jobs.read());
  }

  private static Dataset<Row> arcs(
      SparkEngine engine, Shards<Rows> rows, List<StructField> fields, String valueName) {
    return Frames.arcs(engine.session(), engine.rdd(rows), fields.get(0), fields.get(1), valueName);
  }

  private static String weightName(List<StructField> fields) {
    return fields.size() > 2 ? fields.get(2).name() : WEIGHT;
  }

  /** A type that holds the ids of both columns. */
  private static DataType idType(List<StructField> fields) {
    Set<DataType> types =
        new HashSet<>(List.of(fields.get(0).dataType(), fields.get(1).dataType()));
    if (types.size() == 1) {
      return fields.get(0).dataType();
    }
    Set<DataType> integers =
        Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);
    return integers.containsAll(types) ? DataTypes.LongType : DataTypes.StringType;
  }
}
