package org.eulersparse.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.eulersparse.BadInputException;
import org.eulersparse.EdgeList;
import org.eulersparse.Inspection;
import org.eulersparse.RandomWalk;
import org.eulersparse.SizeAndError;
import org.eulersparse.Sparsifier;
import org.eulersparse.Verdict;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Tuning;

/** The array API, on a memory engine that lasts for one call, or as long as a walk. */
public final class ArraySparsifier extends FluentOptions<Sparsifier> implements Sparsifier {
  public ArraySparsifier(Request request) {
    super(request);
  }

  @Override
  protected Sparsifier copy(Request changed) {
    return new ArraySparsifier(changed);
  }

  @Override
  public Sparsifier.Result sparsify(EdgeList graph) {
    return run(
        jobs -> {
          Sparsified result = jobs.sparsify(rows(jobs, graph));
          return new Sparsifier.Result(
              edges(result.arcs()), jobs.report(result, "arrays", List.of()));
        });
  }

  @Override
  public Inspection inspect(EdgeList graph) {
    return run(jobs -> jobs.inspect(rows(jobs, graph)));
  }

  @Override
  public List<SizeAndError> sweep(EdgeList graph, double... fractions) {
    return run(jobs -> jobs.sweep(rows(jobs, graph), fractions));
  }

  @Override
  public Verdict verify(EdgeList original, EdgeList sparsifier) {
    return run(jobs -> jobs.verify(rows(jobs, original), rows(jobs, sparsifier), null));
  }

  @Override
  public Verdict verify(EdgeList original, EdgeList sparsifier, double epsilon) {
    return run(jobs -> jobs.verify(rows(jobs, original), rows(jobs, sparsifier), epsilon));
  }

  @Override
  public EdgeList resistances(EdgeList graph) {
    return run(jobs -> edges(jobs.resistances(rows(jobs, graph))));
  }

  @Override
  public Map<Long, Double> rank(EdgeList graph) {
    return run(jobs -> byId(jobs.rank(rows(jobs, graph), null)));
  }

  @Override
  public Map<Long, Double> rank(EdgeList graph, long source) {
    return run(jobs -> byId(jobs.rank(rows(jobs, graph), Long.toString(source))));
  }

  @Override
  public RandomWalk walk(EdgeList graph) {
    return new ArrayWalk(open(jobs -> rows(jobs, graph)));
  }

  @Override
  public EdgeList generate(String family, int vertices, int degree) {
    return run(jobs -> edges(jobs.generate(family, vertices, degree)));
  }

  /** The walk on any rows, with an engine of its own. */
  public OpenWalk open(Function<Operations, Batches<Rows>> read) {
    Engine engine = new MemoryEngine();
    try {
      return request
          .monitor()
          .run(
              engine,
              Tuning.DEFAULT,
              StageStore.NONE,
              pipeline -> request.open(pipeline, read.apply(request.jobs(pipeline)), List.of()));
    } catch (RuntimeException | OutOfMemoryError failure) {
      engine.close();
      throw failure;
    }
  }

  /** Runs any job with these options. */
  public <T> T run(Function<Operations, T> job) {
    try (Engine engine = new MemoryEngine()) {
      return request
          .monitor()
          .run(
              engine,
              Tuning.DEFAULT,
              StageStore.NONE,
              pipeline -> job.apply(request.jobs(pipeline)));
    }
  }

  private static Batches<Rows> rows(Operations jobs, EdgeList graph) {
    int batches = graph.size() / Rows.BATCH + 1;
    return jobs.read().load(batches, index -> List.of(batch(graph, index * Rows.BATCH)).iterator());
  }

  private static Rows batch(EdgeList graph, int from) {
    int to = from + Math.min(Rows.BATCH, graph.size() - from);
    for (int arc = from; arc < to; arc++) {
      double weight = graph.weight()[arc];
      if (weight < 0 || !Double.isFinite(weight)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "weight[%d], of the arc %d -> %d, is %s. Weights must be finite and not negative.",
                arc,
                graph.src()[arc],
                graph.dst()[arc],
                weight));
      }
    }
    return new Rows(
        Ids.of(Arrays.copyOfRange(graph.src(), from, to)),
        Ids.of(Arrays.copyOfRange(graph.dst(), from, to)),
        Arrays.copyOfRange(graph.weight(), from, to));
  }

  static EdgeList edges(Shards<Rows> shards) {
    List<Rows> batches = shards.collect((index, rows) -> rows);
    long size = batches.stream().mapToLong(Rows::size).sum();
    long[] src = new long[Math.toIntExact(size)];
    long[] dst = new long[src.length];
    double[] weight = new double[src.length];
    int arc = 0;
    for (Rows rows : batches) {
      for (int row = 0; row < rows.size(); row++, arc++) {
        src[arc] = rows.src().number(row);
        dst[arc] = rows.dst().number(row);
        weight[arc] = rows.value()[row];
      }
    }
    return EdgeList.of(src, dst, weight);
  }

  static Map<Long, Double> byId(Shards<VertexValues> shards) {
    Map<Long, Double> values = new TreeMap<>();
    for (VertexValues batch : shards.collect((index, shard) -> shard)) {
      for (int row = 0; row < batch.value().length; row++) {
        values.put(batch.id().number(row), batch.value()[row]);
      }
    }
    return values;
  }
}
