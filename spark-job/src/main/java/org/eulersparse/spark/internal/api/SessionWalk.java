package org.eulersparse.spark.internal.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.OpenWalk;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.SparkWalk;
import org.eulersparse.spark.internal.engine.Restarts;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.table.Frames;
import org.jspecify.annotations.Nullable;

/** The random walk of the Spark API. */
final class SessionWalk implements SparkWalk {
  private final SparkRun run;
  private final DataType idType;
  private final BiFunction<SparkEngine, Pipeline, OpenWalk> open;

  /** The last is in use. Those before it lost an executor, but may still hold tables. */
  private final List<Attempt> attempts = new ArrayList<>();

  private record Attempt(SparkEngine engine, OpenWalk walk) {}

  private record Answer(Dataset<Row> table, Persisted rows) implements CachedTable {
    @Override
    public void close() {
      rows.close();
    }
  }

  /** Reads and indexes the graph at once. */
  SessionWalk(SparkRun run, DataType idType, BiFunction<SparkEngine, Pipeline, OpenWalk> open) {
    this.run = run;
    this.idType = idType;
    this.open = open;
    readGraph();
  }

  @Override
  public CachedTable stationary() {
    return table(WalkJobs::stationary, id("id"), id("class"), "probability");
  }

  @Override
  public CachedTable hitting(Collection<?> targets) {
    return hitting(IdLists.of("targets", targets));
  }

  @Override
  public CachedTable hitting(Dataset<Row> targets) {
    return hitting(IdLists.of("targets", targets, 1, false, "one column"));
  }

  @Override
  public CachedTable absorption() {
    return absorption(null, idType);
  }

  @Override
  public CachedTable absorption(Collection<?> targets) {
    return absorption(IdLists.of("targets", targets), idType);
  }

  @Override
  public CachedTable absorption(Dataset<Row> targets) {
    boolean grouped = targets.columns().length == 2;
    return absorption(
        IdLists.of("targets", targets, grouped ? 2 : 1, false, "one column, or two with groups"),
        grouped ? targets.schema().fields()[1].dataType() : idType);
  }

  @Override
  public CachedTable commute(Dataset<Row> pairs) {
    IdList list = IdLists.of("pairs", pairs, 2, false, "two columns of ids");
    return table(jobs -> jobs.commuteRows(list), id("src"), id("dst"), "time");
  }

  @Override
  public CachedTable solve(Dataset<Row> rhs, boolean transpose) {
    IdList list = IdLists.of("rhs", rhs, 1, true, "a column of ids and one of numbers");
    return values(jobs -> jobs.solve(list, transpose), "value");
  }

  @Override
  public CachedTable rank(Collection<?> sources) {
    return ranks(sources, null);
  }

  @Override
  public CachedTable rank(Collection<?> sources, int top) {
    return ranks(sources, top);
  }

  @Override
  public synchronized WalkReport report() {
    return latest().walk().report();
  }

  @Override
  public synchronized void close() {
    attempts.forEach(attempt -> attempt.walk().close());
  }

  private CachedTable hitting(IdList targets) {
    return values(jobs -> jobs.hitting(targets), "time");
  }

  private CachedTable absorption(@Nullable IdList targets, DataType targetType) {
    StructField target = DataTypes.createStructField("target", targetType, false);
    return table(jobs -> jobs.absorption(targets), id("id"), target, "probability");
  }

  private CachedTable ranks(Collection<?> sources, @Nullable Integer top) {
    IdList list = IdLists.of("sources", sources);
    return table(jobs -> jobs.rank(list, top), id("source"), id("id"), "rank");
  }

  private CachedTable table(
      Function<WalkJobs, Shards<Rows>> question,
      StructField first,
      StructField second,
      String value) {
    return ask(
        (engine, jobs) -> {
          Shards<Rows> rows = question.apply(jobs);
          return new Answer(
              Frames.pairs(engine.session(), engine.rdd(rows), first, second, value), rows);
        });
  }

  private CachedTable values(Function<WalkJobs, Shards<VertexValues>> question, String value) {
    return ask(
        (engine, jobs) -> {
          Shards<VertexValues> rows = question.apply(jobs);
          return new Answer(
              Frames.vertices(engine.session(), engine.rdd(rows), id("id"), value), rows);
        });
  }

  private synchronized CachedTable ask(BiFunction<SparkEngine, WalkJobs, CachedTable> question) {
    AtomicBoolean restarted = new AtomicBoolean();
    return Restarts.run(
        run.settings(),
        run.notice(),
        () -> {
          if (restarted.getAndSet(true)) {
            latest().walk().freeGraph();
            readGraph();
          }
          Attempt attempt = latest();
          return attempt.walk().ask(jobs -> question.apply(attempt.engine(), jobs));
        });
  }

  private void readGraph() {
    attempts.add(
        run.keeping((engine, pipeline) -> new Attempt(engine, open.apply(engine, pipeline))));
  }

  private Attempt latest() {
    return attempts.get(attempts.size() - 1);
  }

  private StructField id(String name) {
    return DataTypes.createStructField(name, idType, name.equals("class"));
  }
}
