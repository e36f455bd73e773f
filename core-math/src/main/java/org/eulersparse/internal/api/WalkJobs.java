package org.eulersparse.internal.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.Eigenvalue;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.krylov.ColumnList;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.pipeline.Suspicions;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.walk.MarkovChain;
import org.jspecify.annotations.Nullable;

/**
 * The questions about a random walk, under the user's ids, on any engine. {@link Questions}
 * declares them. Each answer is persisted, and the caller closes it.
 */
public final class WalkJobs implements Persisted {
  private final Pipeline pipeline;
  private final Options options;
  private final Graph graph;
  private final MarkovChain chain;
  private final VertexLookup lookup;
  private final ListedVertices listed;
  private final ColumnTables tables;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private List<Eigenvalue> eigenvalues = List.of();

  /** Indexes the rows, and closes them. */
  public WalkJobs(Pipeline pipeline, Batches<Rows> rows, Options options) {
    this.pipeline = pipeline;
    this.options = options;
    this.graph = pipeline.index(rows, options.undirected(), !options.get(Options.RATES));
    this.chain = new MarkovChain(graph, options, pipeline.tuning(), pipeline.progress());
    this.lookup = new VertexLookup(graph.ids());
    this.listed = new ListedVertices(lookup);
    this.tables = new ColumnTables(graph.ids());
    pipeline.progress().stageTimes().forEach(time -> seconds.put(time.stage(), time.seconds()));
  }

  Graph graph() {
    return graph;
  }

  /** Rows of id, class and probability. Outside the closed classes the class is missing. */
  Shards<Rows> stationary() {
    try (Panel classes = chain.classes();
        Panel probabilities = chain.stationary()) {
      return withClasses(classes, probabilities);
    }
  }

  /** Rows of id and class as in {@link #stationary}, without its solve. */
  Shards<Rows> classes() {
    try (Panel classes = chain.classes()) {
      return withClasses(classes, classes);
    }
  }

  /**
   * The time from each vertex to the nearest of the targets, or the sum of some costs until then.
   *
   * @param givenArrival whether to count only the walks that arrive, before any avoided vertex
   */
  Shards<VertexValues> hitting(
      IdList targets, @Nullable IdList costs, boolean givenArrival, @Nullable IdList avoid) {
    if (avoid != null && !givenArrival) {
      throw new BadInputException("--avoid needs --given-arrival.");
    }
    try (Scope scope = new Scope()) {
      Panel marks = scope.own(listed.marks(targets, "target"));
      Panel charged = costs == null ? null : scope.own(listed.values(costs));
      Panel avoided = givenArrival ? scope.own(listed.marks(avoid, "id")) : null;
      if (avoid != null) {
        listed.requireApart(targets, avoid);
      }
      return graph.ids().label(scope.own(chain.hitting(marks, charged, avoided)));
    }
  }

  /** The time spent at each vertex before a target, if there are any, or a closed class. */
  Shards<VertexValues> visits(IdList start, @Nullable IdList targets) {
    try (Panel from = listed.distribution(start, "source");
        Panel marks = listed.marks(targets, "target");
        Panel visits = chain.visits(from, marks)) {
      return graph.ids().label(visits);
    }
  }

  /** Rows of id, time and probability. A time that is listed twice counts once. */
  Shards<ColumnBatch> distributions(IdList start, double[] times, @Nullable IdList targets) {
    double[] rising = Arrays.stream(times).map(Math::abs).sorted().distinct().toArray();
    tables.check(rising.length, "times");
    try (Panel from = listed.distribution(start, "source");
        Panel marks = listed.marks(targets, "target");
        ColumnList columns = new ColumnList(graph.vertexSet())) {
      chain.distributions(from, marks, rising, columns::add);
      return tables.labelled(rising, columns);
    }
  }

  /** Rows of id, mode, real and imaginary part. The report gets the eigenvalues. */
  Shards<ColumnBatch> modes(int count, boolean left) {
    int vertices = graph.vertexSet().vertices();
    if (count > vertices) {
      throw new BadInputException(
          "--count "
              + count
              + " is more than the graph's "
              + Numerals.count(vertices, "vertex", "vertices")
              + ".");
    }
    tables.check(count, "modes");
    try (MarkovChain.Eigensystem modes = chain.modes(count, left)) {
      eigenvalues = List.copyOf(modes.values());
      return tables.labelled(IntStream.range(0, count).asDoubleStream().toArray(), modes.vectors());
    }
  }

  /**
   * Rows of id, target and probability.
   *
   * @param targets null for the closed classes; a second column names groups
   */
  Shards<Rows> absorption(@Nullable IdList targets) {
    if (targets != null) {
      return absorptionBy(targets.asSet());
    }
    try (Panel classes = chain.classes();
        Shards<Tile> entries = chain.absorption(classes)) {
      return lookup.label(entries);
    }
  }

  /** Rows of src, dst and the time there and back, in the order of the pairs. */
  Shards<Rows> commute(IdList pairs) {
    double[] times =
        chain.commute(listed.vertices(pairs, 0, "id"), listed.vertices(pairs, 1, "id"));
    Rows rows = new Rows(pairs.columns().get(0), pairs.columns().get(1), times);
    return pipeline.engine().generate(1, shard -> rows).persist();
  }

  /**
   * The solution for a right-hand side that is 0 at the ids which the list leaves out. If the list
   * has several columns of values, each vertex has a row for each, in their order.
   */
  Shards<VertexValues> solve(IdList rhs, boolean transpose) {
    int[] vertices = listed.valued(rhs);
    int count = rhs.values().length / vertices.length;
    tables.check(count, "right-hand sides");
    try (ColumnList solutions = new ColumnList(graph.vertexSet())) {
      for (int first = 0; first < count; first += chain.batchWidth()) {
        try (Scope scope = new Scope()) {
          Panel[] batch =
              IntStream.range(first, Math.min(count, first + chain.batchWidth()))
                  .mapToObj(
                      c ->
                          Arrays.copyOfRange(
                              rhs.values(), c * vertices.length, (c + 1) * vertices.length))
                  .map(values -> scope.own(lookup.column(vertices, values, 0)))
                  .toArray(Panel[]::new);
          solutions.add(scope.own(chain.solve(Panel.beside(batch), transpose)));
        }
      }
      return tables.stacked(solutions);
    }
  }

  /**
   * Rows of source, id and rank. A source that is listed twice counts once.
   *
   * @param top how many of each source's highest ranks to keep, or null for all
   */
  Shards<Rows> rank(IdList sources, @Nullable Integer top) {
    IdList distinct = sources.asSet();
    int[] vertices = listed.vertices(distinct, 0, "source");
    checkRankRows(vertices.length, top);
    RankTables tables =
        new RankTables(graph.ids(), chain, options.damping(), vertices, distinct.columns().get(0));
    return top == null ? tables.all() : tables.top(top);
  }

  /** The work so far. The time between questions does not count. */
  public WalkSummary report(List<String> warnings) {
    List<Figures.StageTime> stages = new ArrayList<>();
    seconds.forEach((stage, time) -> stages.add(new Figures.StageTime(stage, time)));
    double total = stages.stream().mapToDouble(Figures.StageTime::seconds).sum();
    return new WalkSummary(
        graph.size(),
        List.copyOf(asked),
        chain.statistics(),
        eigenvalues,
        options,
        new RunLog(
            pipeline.engine().name(), total, stages, pipeline.progress().warningsAfter(warnings)));
  }

  @Override
  public void close() {
    chain.close();
    graph.close();
  }

  /** Answers a question as a stage of its own, which the report counts. */
  Shards<? extends ColumnBatch> answer(
      String question, Question.Algorithm algorithm, Arguments given) {
    double start = pipeline.progress().seconds();
    pipeline.progress().stage(question, "");
    Shards<? extends ColumnBatch> result = algorithm.answer(this, given);
    // So that a failure shows here and not in a later read.
    pipeline.engine().computePending();
    asked.add(question);
    seconds.merge(question, pipeline.progress().seconds() - start, Double::sum);
    return result;
  }

  private Shards<Rows> withClasses(Panel classes, Panel values) {
    Ranges ranges = graph.vertexSet().ranges();
    Task.Combine<double[], double[], Tile> pair =
        (group, labels, own) ->
            Tile.of(
                IntStream.range(ranges.start(group), ranges.start(group + 1)).toArray(),
                Arrays.stream(labels).mapToInt(label -> (int) label).toArray(),
                own);
    try (Shards<Tile> entries = classes.groups().zip(values.groups(), pair).persist()) {
      return lookup.label(entries);
    }
  }

  /** Labels each group by its least vertex, so that the order of the list has no say. */
  private Shards<Rows> absorptionBy(IdList targets) {
    int[] vertices = listed.vertices(targets, 0, "target");
    Ids groups = targets.columns().get(targets.columns().size() - 1);
    Map<Integer, String> groupOf = new HashMap<>();
    Map<String, Integer> least = new HashMap<>();
    for (int row = 0; row < vertices.length; row++) {
      String earlier = groupOf.putIfAbsent(vertices[row], groups.text(row));
      if (earlier != null && !earlier.equals(groups.text(row))) {
        throw targets.refusal(
            0, row, "target", "is in the group " + Ids.shown(earlier) + " already");
      }
      least.merge(groups.text(row), vertices[row], Math::min);
    }
    if (targets.columns().size() > 1) {
      Suspicions.ofGroups(least.keySet()).ifPresent(pipeline.progress()::suspect);
    }
    Map<Integer, String> byLabel = new TreeMap<>();
    least.forEach((name, label) -> byLabel.put(label, name));
    Ids.Builder names = new Ids.Builder();
    byLabel.values().forEach(names::add);
    double[] labels = new double[vertices.length];
    Arrays.setAll(labels, row -> least.getOrDefault(groups.text(row), -1));
    try (Panel marks = lookup.column(vertices, labels, -1);
        Shards<Tile> entries = chain.absorption(marks)) {
      int[] sorted = byLabel.keySet().stream().mapToInt(label -> label).toArray();
      return lookup.label(entries, sorted, names.build());
    }
  }

  private void checkRankRows(int sources, @Nullable Integer top) {
    Ranges ranges = graph.vertexSet().ranges();
    int largest = IntStream.range(0, ranges.groups()).map(ranges::size).max().orElse(0);
    int each = top == null ? ranges.vertices() : Math.min(top, ranges.vertices());
    if ((long) sources * (top == null ? largest : each) > ColumnTables.MAX_GROUP_ROWS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d ranks for each of %,d sources are too many. Keep fewer with --top.",
              each,
              sources));
    }
  }
}
