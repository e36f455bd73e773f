package org.eulersparse.spark.internal.python;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.Inspection;
import org.eulersparse.SizeAndError;
import org.eulersparse.Verdict;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.SparkResult;
import org.eulersparse.spark.SparkSparsifier;
import org.eulersparse.spark.SparkWalk;
import org.eulersparse.spark.internal.api.SessionSparsifier;
import org.eulersparse.spark.internal.io.table.Frames;
import org.jspecify.annotations.Nullable;

/** A job on a DataFrame, and what it holds until Python closes it. */
final class SparkCall {
  private final Call call = new Call();
  private final SparkSession session;
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private @Nullable Dataset<Row> held;
  private @Nullable SparkWalk walk;

  SparkCall(SparkSession session) {
    this.session = session;
  }

  /** Runs the job that the arguments name. The job {@code hold} passes in a second table. */
  synchronized void run(Arguments arguments, Dataset<Row> data) {
    if (!call.isCancelled()) {
      call.run(() -> dispatch(arguments, data));
    }
  }

  String status() {
    return call.status();
  }

  /** Whether the application that this call belongs to has ended. */
  boolean isOrphaned() {
    return session.sparkContext().isStopped();
  }

  /** Cancels the job if it runs, waits for its end, and frees its results. */
  void close() {
    call.cancel();
    synchronized (this) {
      releaseTables();
      if (walk != null) {
        walk.close();
      }
    }
  }

  synchronized void releaseTables() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }

  private void dispatch(Arguments arguments, Dataset<Row> data) {
    String job = arguments.text("job");
    if (job.equals("hold")) {
      held = data;
      return;
    } else if (walk != null) {
      publish(arguments, answer(walk, arguments, arguments.has("ids") ? listed(arguments) : data));
      call.putReport(walk.report().toJson(), walk.report());
      return;
    }
    SparkSparsifier jobs = call.options(SessionSparsifier.reading(arguments.columns()), arguments);
    if (job.equals("generate")) {
      publish(
          arguments,
          jobs.generate(
              session,
              arguments.text("family"),
              arguments.integer("vertices", 0),
              arguments.integer("degree", 0)));
      return;
    }
    call.put("warnings", Frames.doubts(data.schema(), arguments.columns()));
    switch (job) {
      case "sparsify" -> {
        String folder = arguments.textOrNull("checkpoint_dir");
        SparkResult result = (folder == null ? jobs : jobs.checkpointDir(folder)).sparsify(data);
        releases.push(result::close);
        publish(arguments, result.edges());
        call.putReport(result.report());
      }
      case "inspect" -> {
        Inspection inspection = jobs.inspect(data);
        call.putReport(inspection.toJson(), inspection);
      }
      case "sweep" -> {
        List<Row> rows = jobs.sweep(data, arguments.numbers("fractions")).collectAsList();
        call.putPoints(
            rows.stream().map(row -> new SizeAndError(row.getLong(1), row.getDouble(2))).toList());
      }
      case "verify" -> {
        Dataset<Row> thin = Objects.requireNonNull(held);
        Double epsilon = arguments.numberOrNull("epsilon");
        Verdict verdict =
            epsilon == null ? jobs.verify(data, thin) : jobs.verify(data, thin, epsilon);
        call.putReport(verdict.toJson(), verdict);
      }
      case "walk" -> {
        SparkWalk opened = jobs.walk(data);
        walk = opened;
        call.putReport(opened.report().toJson(), opened.report());
      }
      case "resistances" -> publish(arguments, jobs.resistances(data));
      case "rank" -> {
        String source = arguments.textOrNull("source");
        publish(arguments, source == null ? jobs.rank(data) : jobs.rank(data, source));
      }
      default -> throw new IllegalArgumentException(job);
    }
  }

  private static CachedTable answer(SparkWalk walk, Arguments arguments, Dataset<Row> list) {
    Integer top = arguments.integerOrNull("top");
    return switch (arguments.text("job")) {
      case "stationary" -> walk.stationary();
      case "hitting" -> walk.hitting(list);
      case "absorption" -> arguments.flag("classes") ? walk.absorption() : walk.absorption(list);
      case "commute" -> walk.commute(list);
      case "solve" -> walk.solve(list, arguments.flag("transpose"));
      case "ranks" ->
          top == null ? walk.rank(arguments.texts("ids")) : walk.rank(arguments.texts("ids"), top);
      default -> throw new IllegalArgumentException(arguments.text("job"));
    };
  }

  /** A list from Python as a local table: the ids, and any second column in its SQL type. */
  private Dataset<Row> listed(Arguments arguments) {
    List<String> ids = arguments.texts("ids");
    List<String> others = arguments.has("others") ? arguments.texts("others") : ids;
    List<Row> rows =
        IntStream.range(0, ids.size())
            .mapToObj(row -> RowFactory.create(ids.get(row), others.get(row)))
            .toList();
    Dataset<Row> table =
        session.createDataFrame(rows, StructType.fromDDL("id string, other string"));
    return arguments.has("others")
        ? table.withColumn("other", table.col("other").cast(arguments.text("type")))
        : table.select("id");
  }

  private void publish(Arguments arguments, CachedTable table) {
    releases.push(table::close);
    publish(arguments, table.table());
  }

  private void publish(Arguments arguments, Dataset<Row> table) {
    String view = arguments.text("view");
    table.createOrReplaceTempView(view);
    releases.push(() -> table.sparkSession().catalog().dropTempView(view));
  }
}
