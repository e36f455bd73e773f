package org.eulersparse.internal.api;

import static org.eulersparse.internal.api.OutputColumn.DST;
import static org.eulersparse.internal.api.OutputColumn.SRC;
import static org.eulersparse.internal.api.OutputColumn.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.ReducedGraph;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.reduce.Reducer;
import org.eulersparse.internal.reduce.ReductionFigures;
import org.eulersparse.internal.report.ReduceReport;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;

/** Declares the job that reduces a graph to chosen vertices. */
public final class Reductions {
  private static final List<Job<?>> ALL = new ArrayList<>();

  private static final ListInput ONTO =
      ListInput.required(
          "onto", ListInput.RowKind.DISTINCT_IDS, "A file with one vertex to keep a line.");

  public static final Job<ReduceReport> REDUCE =
      Job.named("reduce", "Write the graph of the random walk as seen only at chosen vertices.")
          .lists(ONTO)
          .options(Reducer.OPTIONS)
          .columns(SRC, DST, WEIGHT)
          .command(
              "reduce",
              "roads.tsv towns.tsv --onto towns.txt",
              "crawl.tsv sites.tsv --onto sites.txt --epsilon 0.3",
              "rates.tsv few.tsv --onto states.txt --timed --rates",
              "links.tsv google.tsv --onto pages.txt --damping 0.85")
          .runs(ReduceReport.class, Reductions::reduce)
          .addTo(ALL);

  private Reductions() {}

  static List<Job<?>> all() {
    return List.copyOf(ALL);
  }

  /** The job for the array API. */
  static ReducedGraph ofArrays(
      Request request, Function<Engine, Batches<Rows>> graph, long[] onto, boolean timed) {
    Finished<LocalTable, ReduceReport> reduced =
        MemoryJobs.run(
            REDUCE,
            request.with(Reducer.TIMED, timed),
            List.of(graph),
            List.of(IdList.of(ONTO.name(), Ids.of(onto))),
            "arrays");
    return new ReducedGraph(reduced.table().asEdges(), reduced.report());
  }

  private static JobResult<ReduceReport> reduce(JobRun run) {
    Options options = run.options();
    Pipeline pipeline = run.pipeline();
    Reducer reducer = new Reducer(options, pipeline.tuning(), pipeline.progress());
    try (Graph graph =
        pipeline.index(run.read(0), options.undirected(), !options.get(Options.RATES))) {
      IdList onto = run.arguments(graph).get(ONTO);
      int[] listed = vertices(onto, graph);
      int[] order =
          IntStream.range(0, listed.length)
              .mapToLong(row -> (long) listed[row] << 32 | row)
              .sorted()
              .mapToInt(key -> (int) key)
              .toArray();
      Reducer.KeptGraph reduced = reducer.reduce(graph, Primitives.select(listed, order));
      ReductionFigures figures = reduced.figures();
      try (Shards<Tile> arcs = reduced.arcs()) {
        return new JobResult<>(
            label(arcs, reduced.ranges(), onto.columns().get(0).select(order, 0)),
            log -> new ReduceReport(figures, options, log),
            !figures.edges());
      }
    }
  }

  /** The vertex of each row of a list, which must name each once. */
  private static int[] vertices(IdList list, Graph graph) {
    if (list.size() == 0) {
      throw new BadInputException(list.name() + " is empty: it needs at least one vertex.");
    }
    int[] vertices = new VertexLookup(graph.ids()).find(list.columns().get(0));
    long unknown = Arrays.stream(vertices).filter(vertex -> vertex < 0).count();
    BitSet seen = new BitSet();
    for (int row = 0; row < vertices.length; row++) {
      if (vertices[row] < 0) {
        String more = String.format(Locale.ROOT, " (%,d of %,d are not)", unknown, list.size());
        throw refusal(list, row, "is not a vertex of the graph" + (unknown > 1 ? more : ""));
      } else if (seen.get(vertices[row])) {
        throw refusal(list, row, "is listed twice");
      }
      seen.set(vertices[row]);
    }
    return vertices;
  }

  private static BadInputException refusal(IdList list, int row, String problem) {
    String id = Ids.shown(list.columns().get(0).text(row));
    return new BadInputException(list.place().apply(row) + ": the id " + id + " " + problem + ".");
  }

  /** Persisted rows under the kept ids, which also declare those that have no arc. */
  private static Shards<Rows> label(Shards<Tile> arcs, Ranges ranges, Ids names) {
    Task.Transform<Tile, BitSet> ends =
        (i, own) -> {
          BitSet used = new BitSet();
          for (int arc = 0; arc < own.size(); arc++) {
            used.set(own.src(arc));
            used.set(own.dst(arc));
          }
          return used;
        };
    BitSet touched = new BitSet();
    arcs.collect(ends).forEach(touched::or);
    Task.Transform<Tile, Rows> name =
        (group, own) -> {
          int[] alone =
              IntStream.range(ranges.start(group), ranges.start(group + 1))
                  .filter(vertex -> !touched.get(vertex))
                  .toArray();
          return new Rows(
              names.select(own.sources(), 0),
              names.select(own.targets(), 0),
              own.weights(),
              names.select(alone, 0));
        };
    return arcs.map(name).persist();
  }
}
