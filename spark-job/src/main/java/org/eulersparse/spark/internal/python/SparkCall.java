package org.eulersparse.spark.internal.python;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.internal.api.Finished;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.Question;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.internal.api.SessionWalk;
import org.eulersparse.spark.internal.api.SparkJobs;
import org.jspecify.annotations.Nullable;

/** A call on DataFrames. Each table that it leaves is a temporary view, until Python closes it. */
final class SparkCall extends Call {
  private final SparkSession session;
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private final List<Dataset<Row>> frames = new ArrayList<>();
  private @Nullable SessionWalk walk;

  SparkCall(SparkSession session) {
    this.session = session;
  }

  /**
   * Takes one DataFrame, which is all that a write can carry. The message that comes with the last
   * names the job, whose graphs are the first DataFrames.
   */
  synchronized void send(Message message, Dataset<Row> frame) {
    frames.subList(Integer.parseInt(message.text("place")), frames.size()).clear();
    frames.add(frame);
    if (message.has("job")) {
      dispatch(message);
    }
  }

  @Override
  Finished<?, ?> run(Job<?> job, Request request, Message message) {
    List<Dataset<Row>> graphs = List.copyOf(frames.subList(0, job.graphs().size()));
    SparkSession spark = graphs.isEmpty() ? session : graphs.get(0).sparkSession();
    Finished<CachedTable, ?> finished = jobs(request).run(job, spark, graphs, lists(message));
    if (!job.columns().isEmpty()) {
      publish(message, finished.table());
    }
    return finished;
  }

  @Override
  WalkSummary open(Request request) {
    walk = jobs(request).walk(frames.get(0));
    return walk.report();
  }

  @Override
  WalkSummary ask(Question question, Request request, Message message) {
    SessionWalk open = Objects.requireNonNull(walk);
    publish(message, open.ask(question, request, lists(message)));
    return open.report();
  }

  /** Whether the application that this call belongs to has ended. */
  boolean isOrphaned() {
    return session.sparkContext().isStopped();
  }

  @Override
  public void close() {
    super.close();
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

  private SparkJobs jobs(Request request) {
    return new SparkJobs(request, columns(request.options()), this::warn);
  }

  private Map<String, Object> lists(Message message) {
    Message all = message.part("lists");
    Map<String, Object> lists = new HashMap<>();
    // Spark 3.5 ships a Gson without keySet().
    all.json().entrySet().forEach(one -> lists.put(one.getKey(), list(all.part(one.getKey()))));
    return lists;
  }

  /** One of the DataFrames; or ids, with any second column in its SQL type. */
  private Object list(Message list) {
    if (list.has("frame")) {
      return frames.get(Integer.parseInt(list.text("frame")));
    }
    List<String> ids = list.texts("ids");
    if (!list.has("others")) {
      return ids;
    }
    List<String> others = list.texts("others");
    List<Row> rows =
        IntStream.range(0, ids.size())
            .mapToObj(row -> RowFactory.create(ids.get(row), others.get(row)))
            .toList();
    Dataset<Row> table =
        session.createDataFrame(rows, StructType.fromDDL("id string, other string"));
    return table.withColumn("other", table.col("other").cast(list.text("type")));
  }

  private void publish(Message message, CachedTable result) {
    String view = message.text("view");
    releases.push(result::close);
    result.table().createOrReplaceTempView(view);
    releases.push(() -> result.table().sparkSession().catalog().dropTempView(view));
  }
}
