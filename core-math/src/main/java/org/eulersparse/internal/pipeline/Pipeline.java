package org.eulersparse.internal.pipeline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eulersparse.BadInputException;
import org.eulersparse.Cycles;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.balance.Walks;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.compare.Comparing;
import org.eulersparse.internal.components.Components;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.index.IndexedGraphs;
import org.eulersparse.internal.index.Indexer;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.size.Sizing;
import org.eulersparse.internal.thin.RoundLog;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.update.Previous;
import org.jspecify.annotations.Nullable;

/**
 * The entry to every job. What it returns is persisted until closed, or until the engine closes.
 */
public record Pipeline(Engine engine, Tuning tuning, Progress progress, StageStore store) {
  /** Columns of the sketch when the resistances themselves are the result. */
  private static final int FINE_SKETCH = 64;

  private static final double[] INSPECTED = {0.02, 0.05, 0.1, 0.25, 0.4, 0.6, 0.8};

  /** Indexes rows, and closes them. */
  public Graph index(Batches<Rows> rows, boolean undirected) {
    return index(rows, undirected, false);
  }

  /** The same, for a job that may take the weights as the chances of a walk's steps. */
  public Graph index(Batches<Rows> rows, boolean undirected, boolean steps) {
    progress.stage("index", "");
    return graph(
        Indexer.index(engine, List.of(rows), undirected, tuning.blockArcs()), undirected, steps);
  }

  /**
   * Indexes rows for {@link #sparsify}, and closes them. If the store has state for this graph and
   * these options, the graph gets the layout of that state's recipe.
   */
  public Graph indexToResume(Batches<Rows> rows, Options options) {
    List<Recipe> earlier =
        store.jobs().stream()
            .flatMap(job -> Checkpoints.recipe(job).stream())
            .filter(recipe -> !recipe.equals(Recipe.CURRENT))
            .distinct()
            .toList();
    for (Recipe recipe : earlier) {
      progress.stage("index", "");
      IndexedGraphs indexed =
          Indexer.index(
              engine, List.of(rows), options.undirected(), tuning.blockArcs(), recipe, () -> {});
      Graph graph = graph(indexed, options.undirected(), false);
      Optional<String> job = Checkpoints.stored(store, graph, options, tuning);
      if (job.flatMap(Checkpoints::recipe).equals(Optional.of(recipe))) {
        rows.close();
        return graph;
      }
      graph.close();
    }
    return index(rows, options.undirected());
  }

  private Graph graph(IndexedGraphs indexed, boolean undirected, boolean steps) {
    Graph graph = Graph.directed(indexed.ids(), indexed.graphs().get(0));
    Suspicions.of(graph, undirected, steps).forEach(progress::suspect);
    return undirected ? graph.asEdges() : graph;
  }

  /** Thins a graph to the goal of the options. */
  public Sparsified sparsify(Graph graph, Options options) {
    return Sparsifying.run(this, graph, options, null);
  }

  /**
   * Thins a graph to the goal of the options, and changes little from the sparsifier of an older
   * graph. Closes those two inputs.
   */
  public Sparsified update(
      Batches<Rows> old, Batches<Rows> oldSparsifier, Graph graph, Options options) {
    progress.stage("index", "the old graph and its sparsifier");
    IndexedGraphs pair =
        Indexer.index(
            engine, List.of(old, oldSparsifier), options.undirected(), tuning.blockArcs());
    progress.stage("match", "");
    try (Previous previous = Previous.of(pair, graph, options, tuning)) {
      return Sparsifying.run(this, graph, options, previous);
    }
  }

  /**
   * The effective resistance of each arc: 0 for a self-loop, infinite between strong components.
   */
  public Shards<Rows> resistances(Graph graph, Options options) {
    try (PreparedGraph prepared = prepare(graph, options, Checkpoints.none(graph))) {
      double unit = prepared.flow().unit();
      Task.Combine<Tile, Tile, Tile> lookUp =
          (i, tile, flow) -> {
            double[] values = tile.valuesIn(flow, flow::resistance);
            Arrays.setAll(
                values,
                arc ->
                    values[arc] > 0 || tile.src(arc) == tile.dst(arc)
                        ? values[arc] * unit
                        : Double.POSITIVE_INFINITY);
            return tile.withWeight(values);
          };
      return graph.ids().label(graph.arcs().zip(prepared.resistances(FINE_SKETCH), lookUp));
    }
  }

  /** Weighted PageRank, personalised if a source is given. */
  public Shards<VertexValues> rank(Graph graph, double damping, @Nullable String source) {
    int start = source == null ? -1 : graph.ids().find(source);
    if (source != null && start < 0) {
      throw new BadInputException("--source \"" + source + "\" is not a vertex of the graph.");
    }
    progress.stage("rank", "");
    try (Scope scope = new Scope()) {
      Arcs arcs = graph.undirected() ? scope.own(graph.bothArcs()) : graph.arcs();
      return graph.ids().label(scope.own(Walks.rank(arcs, damping, start, tuning.blockArcs())));
    }
  }

  /** Describes a graph without thinning it. */
  public Figures.Profile inspect(Graph graph, Options options) {
    progress.stage("degrees", "");
    try (Scope scope = new Scope()) {
      Arcs arcs = graph.undirected() ? scope.own(graph.bothArcs()) : graph.arcs();
      Panel counts = scope.own(Degrees.counts(arcs));
      double imbalance =
          graph.undirected() ? 0 : Degrees.imbalance(scope.own(Degrees.weights(arcs))).max();
      Panel absent = counts.map(count -> count == 0 ? 1 : 0);
      progress.stage("components", "");
      long components = scope.own(Components.of(graph.arcs(), tuning.blockArcs())).count();
      PreparedGraph prepared = scope.own(prepare(graph, options, Checkpoints.none(graph)));
      Sizing sizing = new Sizing(prepared, rounds(prepared, options, Checkpoints.none(graph)));
      return new Figures.Profile(
          graph.size(),
          (long) counts.column(0).max(),
          (long) counts.column(1).max(),
          (long) absent.column(1).sum(),
          (long) absent.column(0).sum(),
          graph.undirected() || graph.statistics().symmetric(),
          imbalance,
          components,
          prepared.flow().balancing(),
          prepared.flow().outputArcs(sizing.forecast().floor()),
          sizing.expected(sizing.forecast(), INSPECTED, 1),
          List.copyOf(warnings(prepared, options)));
    }
  }

  /**
   * The measured error at each fraction of the arcs, in the order given. Each size thins the next
   * larger, unless the method does better from the whole graph.
   */
  public List<Figures.Point> sweep(Graph graph, Options options, double[] keeps) {
    List<Double> falling =
        Arrays.stream(keeps).boxed().distinct().sorted(Comparator.reverseOrder()).toList();
    Methods.check(graph, options);
    Map<Double, Figures.Point> points = new HashMap<>();
    try (Scope scope = new Scope()) {
      PreparedGraph prepared = scope.own(prepare(graph, options, Checkpoints.none(graph)));
      Rounds rounds = rounds(prepared, options, Checkpoints.none(graph));
      Sizing sizing = new Sizing(prepared, rounds);
      Thinning method = Methods.of(prepared, rounds, options);
      Flow flow = prepared.flow();
      sizing.check(sizing.arcs(Arrays.stream(keeps).min().orElse(1)));
      Approximation thinned = Approximation.exact(prepared);
      for (double keep : falling) {
        thinned =
            Scope.replace(
                thinned, scope.own(sizing.toSize(method, thinned.arcs(), sizing.arcs(keep))));
        points.put(
            keep,
            new Figures.Point(flow.outputArcs(thinned.count()), thinned.error().value(), true));
      }
    }
    return Arrays.stream(keeps).mapToObj(points::get).toList();
  }

  /** Measures a sparsifier against its original, and closes both inputs. */
  public Figures.Verification verify(
      Batches<Rows> original, Batches<Rows> sparsifier, Options options, @Nullable Double epsilon) {
    return Verifying.run(this, original, sparsifier, options, epsilon);
  }

  /**
   * Compares the usual answers on a sparsifier with those on its original, and closes both inputs.
   */
  public Figures.Compared compare(
      Batches<Rows> original, Batches<Rows> sparsifier, Options options) {
    try (Scope scope = new Scope()) {
      GraphPair pair = GraphPair.index(this, original, sparsifier, options.undirected(), scope);
      PreparedGraph prepared =
          scope.own(prepare(pair.original(), options, Checkpoints.none(pair.original())));
      long newArcs = pair.newArcs();
      return new Figures.Compared(
          pair.original().size(),
          pair.sparsifier().count(),
          prepared.flow().balancing(),
          Comparing.run(prepared, pair.sparsifier(), options, tuning, progress),
          newArcs == 0
              ? List.of()
              : List.of(
                  String.format(
                      Locale.ROOT,
                      "%,d of the sparsifier's arcs are not in the original. Check that the"
                          + " original comes first, and that both have the same ids and direction.",
                      newArcs)));
    }
  }

  PreparedGraph prepare(Graph graph, Options options, Checkpoints checkpoints) {
    return new PreparedGraph(graph, options, tuning, progress, checkpoints);
  }

  /** The rounds of a new run. */
  Rounds rounds(PreparedGraph graph, Options options, Checkpoints checkpoints) {
    return new Rounds(
        CycleShape.of(options.cycles(), graph.graph().undirected()),
        tuning,
        checkpoints.recipe(),
        new RoundLog(graph.flow()::outputArcs, options.seed(), progress, checkpoints));
  }

  /** What the user should know about the graph and the options. */
  static List<String> warnings(PreparedGraph graph, Options options) {
    List<String> warnings = graph.warnings();
    if (graph.graph().undirected() && options.cycles() == Cycles.ANY) {
      warnings.add("--cycles any has no effect with --undirected, which needs even cycles.");
    }
    return warnings;
  }
}
