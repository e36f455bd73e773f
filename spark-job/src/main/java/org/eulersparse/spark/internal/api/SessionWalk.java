package org.eulersparse.spark.internal.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.internal.api.Arguments;
import org.eulersparse.internal.api.OpenWalk;
import org.eulersparse.internal.api.Question;
import org.eulersparse.internal.api.Questions;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.SparkWalk;
import org.eulersparse.spark.internal.engine.Restarts;
import org.eulersparse.spark.internal.engine.SparkEngine;

/** The random walk of the Spark API: a typed method for each declared question. */
public final class SessionWalk implements SparkWalk {
  private final SparkRun run;
  private final Request request;
  private final List<StructField> input;
  private final IdLists ids;
  private final BiFunction<SparkEngine, Pipeline, OpenWalk> open;

  /** The last is in use. Those before it lost an executor, but may still hold tables. */
  private final List<Asking> attempts = new ArrayList<>();

  private record Asking(SparkEngine engine, OpenWalk walk) {}

  /** Reads and indexes the graph at once. */
  SessionWalk(
      SparkRun run,
      Request request,
      List<StructField> input,
      IdLists ids,
      BiFunction<SparkEngine, Pipeline, OpenWalk> open) {
    this.run = run;
    this.request = request;
    this.input = input;
    this.ids = ids;
    this.open = open;
    readGraph();
  }

  @Override
  public CachedTable stationary() {
    return ask(Questions.STATIONARY, request, Map.of());
  }

  @Override
  public CachedTable classes() {
    return ask(Questions.CLASSES, request, Map.of());
  }

  @Override
  public CachedTable hitting(Collection<?> targets) {
    return ask(Questions.HITTING, request, Map.of("targets", targets));
  }

  @Override
  public CachedTable hitting(Dataset<Row> targets) {
    return ask(Questions.HITTING, request, Map.of("targets", targets));
  }

  @Override
  public CachedTable hitting(Collection<?> targets, Dataset<Row> costs) {
    return hitting(targets, costs, false, List.of());
  }

  @Override
  public CachedTable hitting(Collection<?> targets, boolean givenArrival, Collection<?> avoid) {
    Request call = request.with(Questions.GIVEN_ARRIVAL, givenArrival);
    return ask(Questions.HITTING, call, withAny(Map.of("targets", targets), "avoid", avoid));
  }

  @Override
  public CachedTable hitting(
      Collection<?> targets, Dataset<Row> costs, boolean givenArrival, Collection<?> avoid) {
    Request call = request.with(Questions.GIVEN_ARRIVAL, givenArrival);
    return ask(
        Questions.HITTING,
        call,
        withAny(Map.of("targets", targets, "costs", costs), "avoid", avoid));
  }

  @Override
  public CachedTable visits(Collection<?> sources, Collection<?> targets) {
    return ask(Questions.VISITS, request, withAny(Map.of("start", sources), "targets", targets));
  }

  @Override
  public CachedTable visits(Dataset<Row> start, Collection<?> targets) {
    return ask(Questions.VISITS, request, withAny(Map.of("start", start), "targets", targets));
  }

  @Override
  public CachedTable transientAt(double[] time, Collection<?> sources, Collection<?> targets) {
    Request call = request.with(Questions.TIME, time.clone());
    return ask(Questions.TRANSIENT, call, withAny(Map.of("start", sources), "targets", targets));
  }

  @Override
  public CachedTable transientAt(double[] time, Dataset<Row> start, Collection<?> targets) {
    Request call = request.with(Questions.TIME, time.clone());
    return ask(Questions.TRANSIENT, call, withAny(Map.of("start", start), "targets", targets));
  }

  @Override
  public CachedTable modes(int count, boolean left) {
    return ask(
        Questions.MODES, request.with(Questions.COUNT, count).with(Questions.LEFT, left), Map.of());
  }

  @Override
  public CachedTable absorption() {
    return ask(Questions.ABSORPTION, request, Map.of());
  }

  @Override
  public CachedTable absorption(Collection<?> targets) {
    return ask(Questions.ABSORPTION, request, Map.of("targets", targets));
  }

  @Override
  public CachedTable absorption(Dataset<Row> targets) {
    return ask(Questions.ABSORPTION, request, Map.of("targets", targets));
  }

  @Override
  public CachedTable commute(Dataset<Row> pairs) {
    return ask(Questions.COMMUTE, request, Map.of("pairs", pairs));
  }

  @Override
  public CachedTable solve(Dataset<Row> rhs, boolean transpose) {
    return ask(Questions.SOLVE, request.with(Questions.TRANSPOSE, transpose), Map.of("rhs", rhs));
  }

  @Override
  public CachedTable rank(Collection<?> sources) {
    return ask(Questions.RANK, request, Map.of("sources", sources));
  }

  @Override
  public CachedTable rank(Collection<?> sources, int top) {
    return ask(Questions.RANK, request.with(Questions.TOP, top), Map.of("sources", sources));
  }

  @Override
  public synchronized WalkSummary report() {
    return latest().walk().report();
  }

  @Override
  public synchronized void close() {
    attempts.forEach(attempt -> attempt.walk().close());
  }

  /**
   * Asks any question.
   *
   * @param lists a Dataset or a Collection for each list that is given, by name
   */
  public synchronized CachedTable ask(Question question, Request call, Map<String, ?> lists) {
    Arguments given = Arguments.of(call.options(), ids.read(question.job(), lists));
    AtomicBoolean restarted = new AtomicBoolean();
    return Restarts.run(
        run.settings(),
        run.notice(),
        () -> {
          if (restarted.getAndSet(true)) {
            latest().walk().freeGraph();
            readGraph();
          }
          SparkEngine engine = latest().engine();
          return latest()
              .walk()
              .ask(
                  question,
                  given,
                  rows ->
                      new Results.Table(
                          SparkJobs.frame(engine, rows, question.job(), input, lists),
                          rows::close));
        });
  }

  /** Some lists and an optional one, which is not given if it is empty. */
  private static Map<String, ?> withAny(Map<String, ?> lists, String name, Collection<?> ids) {
    Map<String, Object> all = new HashMap<>(lists);
    if (!ids.isEmpty()) {
      all.put(name, ids);
    }
    return all;
  }

  private void readGraph() {
    attempts.add(
        run.keeping((engine, pipeline) -> new Asking(engine, open.apply(engine, pipeline))));
  }

  private Asking latest() {
    return attempts.get(attempts.size() - 1);
  }
}
