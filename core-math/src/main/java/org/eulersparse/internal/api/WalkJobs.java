package org.eulersparse.internal.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.WalkOptions;
import org.eulersparse.internal.walk.MarkovChain;
import org.jspecify.annotations.Nullable;

/**
 * The questions about a random walk, under the user's ids, on any engine. The command line and all
 * APIs ask through this class. Each answer is persisted, and the caller closes it.
 */
public final class WalkJobs implements Persisted {
  /** The most rows that a group of vertices can hold, with a margin. */
  private static final int MAX_GROUP_ROWS = 1 << 28;

  private static final int SHOWN_LENGTH = 60;

  private final Pipeline pipeline;
  private final Options options;
  private final WalkOptions walk;
  private final Graph graph;
  private final MarkovChain chain;
  private final VertexLookup lookup;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  /** Indexes the rows, and closes them. */
  public WalkJobs(Pipeline pipeline, Batches<Rows> rows, Options options, WalkOptions walk) {
    this.pipeline = pipeline;
    this.options = options;
    this.walk = walk;
    this.graph = pipeline.index(rows, options.undirected());
    this.chain =
        new MarkovChain(
            graph,
            walk.rates(),
            walk.tolerance(),
            options.seed(),
            pipeline.tuning(),
            pipeline.progress());
    this.lookup = new VertexLookup(graph.ids());
    pipeline.progress().stageTimes().forEach(time -> seconds.put(time.stage(), time.seconds()));
  }

  /** Whether the graph has a vertex with this id. */
  public boolean hasVertex(String id) {
    Ids.Builder one = new Ids.Builder();
    one.add(id);
    return lookup.find(one.build())[0] >= 0;
  }

  /** Rows of id, class and probability. Outside the closed classes the class is missing. */
  public Shards<Rows> stationary() {
    return answer(
        "stationary",
        () -> {
          try (Panel classes = chain.classes();
              Panel probabilities = chain.stationary()) {
            return withClasses(classes, probabilities);
          }
        });
  }

  /** Rows of id and class as in {@link #stationary}, without its solve. */
  public Shards<Rows> classes() {
    return answer(
        "classes",
        () -> {
          try (Panel classes = chain.classes()) {
            return withClasses(classes, classes);
          }
        });
  }

  /** The time from each vertex to the nearest of the targets in the first column. */
  public Shards<VertexValues> hitting(IdList targets) {
    return answer(
        "hitting",
        () -> {
          int[] vertices = vertices(nonEmpty(targets, "target"), 0, "target");
          double[] ones = new double[vertices.length];
          Arrays.fill(ones, 1);
          try (Panel marks = lookup.column(vertices, ones, 0);
              Panel times = chain.hitting(marks)) {
            return graph.ids().label(times);
          }
        });
  }

  /**
   * Rows of id, target and probability.
   *
   * @param targets null for the closed classes; a second column names groups
   */
  public Shards<Rows> absorption(@Nullable IdList targets) {
    return answer(
        "absorption",
        () -> {
          if (targets != null) {
            return absorptionBy(nonEmpty(targets, "target"));
          }
          try (Panel classes = chain.classes();
              Shards<Tile> entries = chain.absorption(classes)) {
            return lookup.label(entries);
          }
        });
  }

  /** The time there and back for each pair, in their order. */
  public double[] commute(IdList pairs) {
    return answer(
        "commute",
        () -> chain.commute(vertices(nonEmpty(pairs, "pair"), 0, "id"), vertices(pairs, 1, "id")));
  }

  /** The same as rows of src, dst and time. */
  public Shards<Rows> commuteRows(IdList pairs) {
    Rows rows = new Rows(pairs.columns().get(0), pairs.columns().get(1), commute(pairs));
    return pipeline.engine().generate(1, shard -> rows).persist();
  }

  /** The solution for a right-hand side that is 0 at the ids which the list leaves out. */
  public Shards<VertexValues> solve(IdList rhs, boolean transpose) {
    return answer(
        "solve",
        () -> {
          int[] vertices = vertices(nonEmpty(rhs, "value"), 0, "id");
          BitSet seen = new BitSet();
          for (int row = 0; row < vertices.length; row++) {
            if (seen.get(vertices[row])) {
              throw refusal(rhs, 0, row, "id", "has a value already");
            } else if (!Double.isFinite(rhs.values()[row])) {
              throw refusal(
                  rhs,
                  0,
                  row,
                  "id",
                  "has the value " + rhs.values()[row] + ", which is not finite");
            }
            seen.set(vertices[row]);
          }
          try (Panel b = lookup.column(vertices, rhs.values(), 0);
              Panel x = chain.solve(b, transpose)) {
            return graph.ids().label(x);
          }
        });
  }

  /**
   * Rows of source, id and rank. A source that is listed twice counts once.
   *
   * @param top how many of each source's highest ranks to keep, or null for all
   */
  public Shards<Rows> rank(IdList sources, @Nullable Integer top) {
    checkTop(top);
    return answer(
        "rank",
        () -> {
          int[] listed = vertices(nonEmpty(sources, "source"), 0, "source");
          Map<Integer, Integer> firstRows = new LinkedHashMap<>();
          IntStream.range(0, listed.length).forEach(row -> firstRows.putIfAbsent(listed[row], row));
          int[] rows = firstRows.values().stream().mapToInt(row -> row).toArray();
          checkRankRows(rows.length, top);
          RankTables tables =
              new RankTables(
                  graph.ids(),
                  chain,
                  options.damping(),
                  Primitives.select(listed, rows),
                  sources.columns().get(0).select(rows, 0));
          return top == null ? tables.all() : tables.top(top);
        });
  }

  /** Refuses a number of ranks to keep that is not positive. */
  public static void checkTop(@Nullable Integer top) {
    if (top != null && top < 1) {
      throw new BadInputException("--top must be at least 1, but is " + top + ".");
    }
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
        options,
        walk,
        new RunLog(pipeline.engine().name(), total, stages, warnings));
  }

  @Override
  public void close() {
    chain.close();
    graph.close();
  }

  private <T> T answer(String question, Supplier<T> work) {
    double start = pipeline.progress().seconds();
    pipeline.progress().stage(question, "");
    T result = work.get();
    // Computes what the engine has put off, so that a failure shows here and not in a later read.
    pipeline.engine().describe(question);
    asked.add(question);
    seconds.merge(question, pipeline.progress().seconds() - start, Double::sum);
    return result;
  }

  private Shards<Rows> withClasses(Panel classes, Panel values) {
    Ranges ranges = graph.vertexSet().ranges();
    Task.Combine<double[], double[], Tile> pair =
        (group, labels, own) ->
            new Tile(
                IntStream.range(ranges.start(group), ranges.start(group + 1)).toArray(),
                Arrays.stream(labels).mapToInt(label -> (int) label).toArray(),
                own);
    try (Shards<Tile> entries = classes.groups().zip(values.groups(), pair).persist()) {
      return lookup.label(entries);
    }
  }

  /** Labels each group by its least vertex, so that the order of the list has no say. */
  private Shards<Rows> absorptionBy(IdList targets) {
    int[] vertices = vertices(targets, 0, "target");
    Ids groups = targets.columns().get(targets.columns().size() - 1);
    Map<Integer, String> groupOf = new HashMap<>();
    Map<String, Integer> least = new HashMap<>();
    for (int row = 0; row < vertices.length; row++) {
      String earlier = groupOf.putIfAbsent(vertices[row], groups.text(row));
      if (earlier != null && !earlier.equals(groups.text(row))) {
        throw refusal(targets, 0, row, "target", "is in the group " + shown(earlier) + " already");
      }
      least.merge(groups.text(row), vertices[row], Math::min);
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
    if ((long) sources * (top == null ? largest : each) > MAX_GROUP_ROWS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d ranks for each of %,d sources are too many. Keep fewer with --top.",
              each,
              sources));
    }
  }

  private int[] vertices(IdList list, int column, String role) {
    int[] vertices = lookup.find(list.columns().get(column));
    int[] unknown = IntStream.range(0, vertices.length).filter(row -> vertices[row] < 0).toArray();
    if (unknown.length > 0) {
      String more =
          unknown.length == 1
              ? ""
              : String.format(Locale.ROOT, " (%,d of %,d are not)", unknown.length, list.size());
      throw refusal(list, column, unknown[0], role, "is not a vertex of the graph" + more);
    }
    return vertices;
  }

  private static IdList nonEmpty(IdList list, String role) {
    if (list.size() == 0) {
      throw new BadInputException(list.name() + " is empty: it needs at least one " + role + ".");
    }
    return list;
  }

  private static BadInputException refusal(
      IdList list, int column, int row, String role, String problem) {
    String id = shown(list.columns().get(column).text(row));
    return new BadInputException(
        list.place().apply(row) + ": the " + role + " " + id + " " + problem + ".");
  }

  private static String shown(String id) {
    String start = id.length() > SHOWN_LENGTH ? id.substring(0, SHOWN_LENGTH) + "..." : id;
    return '"' + start.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }
}
