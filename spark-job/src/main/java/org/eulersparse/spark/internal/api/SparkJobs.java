package org.eulersparse.spark.internal.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.Arguments;
import org.eulersparse.internal.api.Finished;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.JobResult;
import org.eulersparse.internal.api.JobRun;
import org.eulersparse.internal.api.OpenWalk;
import org.eulersparse.internal.api.OutputColumn;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.graphx.PropertyGraphs;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.table.Frames;
import org.eulersparse.spark.internal.io.table.IdTypes;
import org.jspecify.annotations.Nullable;

/**
 * Runs any job for an API on DataFrames. Each call gets an engine of its own.
 *
 * @param columns the choice of columns in each graph that is no sparsifier
 * @param warn is told of doubts in reading
 */
public record SparkJobs(Request request, ReadOptions columns, Consumer<String> warn) {
  private static final List<StructField> INTEGER_ENDS =
      Stream.of("src", "dst")
          .map(name -> DataTypes.createStructField(name, DataTypes.LongType, false))
          .toList();

  /**
   * Runs a job. Its table owns the engine; a job without columns leaves nothing to close.
   *
   * @param lists a Dataset or a Collection for each list that is given, by name
   */
  public <R> Finished<CachedTable, R> run(
      Job<R> job, SparkSession spark, List<Dataset<Row>> graphs, Map<String, ?> lists) {
    return request.serve(
        () -> {
          List<StructField> fields =
              graphs.isEmpty() ? INTEGER_ENDS : fields(graphs.get(job.subject()));
          refuseRepeatedNames(job.under(request.options()), fields);
          List<IdList> listed =
              lists.isEmpty() ? List.of() : new IdLists(graphs.get(0), columns).read(job, lists);
          Arguments given = Arguments.of(request.options(), listed);
          List<String> warnings = new ArrayList<>();
          List<Function<Engine, Batches<Rows>>> loaders = new ArrayList<>();
          for (Dataset<Row> graph : graphs) {
            ReadOptions chosen =
                job.graphs().get(loaders.size()).isSparsifier()
                    ? likeOutput(graph, fields(graphs.get(0)))
                    : columns;
            loaders.add(loader(Frames.input(graph, chosen), warnings));
          }
          return on(spark, request.options().find(Options.CHECKPOINT_DIR))
              .keeping(
                  (engine, pipeline) -> {
                    JobResult<R> result =
                        job.algorithm()
                            .apply(JobRun.ofCall(job, pipeline, given, loaders, "a DataFrame"));
                    Shards<? extends ColumnBatch> rows = result.rows();
                    if (rows == null) {
                      engine.close();
                    }
                    Dataset<Row> table =
                        rows == null
                            ? spark.emptyDataFrame()
                            : frame(engine, rows, job.under(request.options()), fields, lists);
                    return new Finished<>(
                        new Results.Table(table, engine::close),
                        result.report(),
                        RunLog.of(pipeline, warnings));
                  });
        });
  }

  /** Reads and indexes a graph for questions. */
  public SessionWalk walk(Dataset<Row> edges) {
    return request.serve(
        () -> {
          List<String> warnings = new ArrayList<>();
          Function<Engine, Batches<Rows>> graph = loader(Frames.input(edges, columns), warnings);
          return new SessionWalk(
              on(edges.sparkSession(), null),
              request,
              fields(edges),
              new IdLists(edges, columns),
              (engine, pipeline) -> new OpenWalk(pipeline, request, graph, warnings));
        });
  }

  SessionWalk walk(Graph<?, ?> graph) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    return new SessionWalk(
        on(spark, null),
        request,
        INTEGER_ENDS,
        new IdLists(spark, DataTypes.LongType),
        (engine, pipeline) ->
            new OpenWalk(
                pipeline, request, same -> engine.adopt(PropertyGraphs.rows(graph)), List.of()));
  }

  /** The declared columns of a job, with the names and types that its inputs give them. */
  static Dataset<Row> frame(
      SparkEngine engine,
      Shards<? extends ColumnBatch> rows,
      Job<?> job,
      List<StructField> input,
      Map<String, ?> lists) {
    DataType vertex = IdTypes.of(input).common();
    List<StructField> ids = new ArrayList<>();
    List<String> numbers = new ArrayList<>();
    for (OutputColumn column : job.columns()) {
      String name = column.name();
      switch (column.kind()) {
        case ARC_END -> ids.add(input.get(ids.size()));
        case VERTEX -> ids.add(DataTypes.createStructField(name, vertex, false));
        case VERTEX_OR_MISSING -> ids.add(DataTypes.createStructField(name, vertex, true));
        case GROUP ->
            ids.add(
                DataTypes.createStructField(
                    name, IdLists.groupType(job, lists).orElse(vertex), false));
        case WEIGHT -> numbers.add(weightName(input));
        case NUMBER -> numbers.add(name);
      }
    }
    return Frames.of(engine.session(), engine.rdd(rows), ids, numbers, job.returnsArcs());
  }

  /** A result that keeps the input's names cannot add a column under one of them. */
  private static void refuseRepeatedNames(Job<?> job, List<StructField> input) {
    for (OutputColumn added : job.columns().stream().skip(3).toList()) {
      if (job.returnsArcs()
          && input.stream().anyMatch(field -> field.name().equalsIgnoreCase(added.name()))) {
        throw new BadInputException(
            "The result would have two columns called "
                + added.name()
                + ", so rename that of the input.");
      }
    }
  }

  private List<StructField> fields(Dataset<Row> edges) {
    return Frames.chosen(edges.schema(), columns);
  }

  /** A sparsifier is read by the names that one of the first graph would have, if it has them. */
  private static ReadOptions likeOutput(Dataset<Row> graph, List<StructField> first) {
    List<String> names = List.of(first.get(0).name(), first.get(1).name(), weightName(first));
    return List.of(graph.columns()).containsAll(names)
        ? ReadOptions.columns(names.get(0), names.get(1), names.get(2))
        : ReadOptions.AUTO;
  }

  private static String weightName(List<StructField> fields) {
    return fields.size() > 2 ? fields.get(2).name() : OutputColumn.WEIGHT.name();
  }

  private Function<Engine, Batches<Rows>> loader(GraphInput input, List<String> warnings) {
    return engine -> {
      Batches<Rows> rows = input.load(engine);
      for (String warning : input.warnings()) {
        if (!warnings.contains(warning)) {
          warnings.add(warning);
          warn.accept(warning);
        }
      }
      return rows;
    };
  }

  private SparkRun on(SparkSession spark, @Nullable String checkpointDir) {
    Consumer<String> notice = text -> request.monitor().listener().onProgress("recover", text);
    return new SparkRun(spark, Settings.of(spark), request.monitor(), checkpointDir, notice);
  }
}
