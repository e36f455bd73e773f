package org.eulersparse.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.Comparison;
import org.eulersparse.EdgeList;
import org.eulersparse.Inspection;
import org.eulersparse.RandomWalk;
import org.eulersparse.ReducedGraph;
import org.eulersparse.SizeAndError;
import org.eulersparse.Sparsifier;
import org.eulersparse.Verdict;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.report.SparsifyReport;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;

/** The array API: a typed method for each declared job. */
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
    Finished<LocalTable, SparsifyReport> thin = run(Jobs.SPARSIFY, request, graph);
    return new Sparsifier.Result(thin.table().asEdges(), thin.report());
  }

  @Override
  public Sparsifier.Result update(EdgeList old, EdgeList oldSparsifier, EdgeList graph) {
    Finished<LocalTable, SparsifyReport> thin =
        run(Jobs.UPDATE, request, old, oldSparsifier, graph);
    return new Sparsifier.Result(thin.table().asEdges(), thin.report());
  }

  @Override
  public Inspection inspect(EdgeList graph) {
    return run(Jobs.INSPECT, request, graph).report();
  }

  @Override
  public List<SizeAndError> sweep(EdgeList graph, double... fractions) {
    LocalTable curve = run(Jobs.SWEEP, request.with(Jobs.FRACTIONS, fractions), graph).table();
    return IntStream.range(0, fractions.length)
        .mapToObj(i -> new SizeAndError((long) curve.numbers(1)[i], curve.numbers(2)[i]))
        .toList();
  }

  @Override
  public Verdict verify(EdgeList original, EdgeList sparsifier) {
    return run(Jobs.VERIFY, request.with(Options.ERROR_BOUND, null), original, sparsifier).report();
  }

  @Override
  public Verdict verify(EdgeList original, EdgeList sparsifier, double epsilon) {
    return run(Jobs.VERIFY, request.with(Options.ERROR_BOUND, epsilon), original, sparsifier)
        .report();
  }

  @Override
  public Comparison compare(EdgeList original, EdgeList sparsifier) {
    return run(Jobs.COMPARE, request, original, sparsifier).report();
  }

  @Override
  public EdgeList resistances(EdgeList graph) {
    return run(Jobs.RESISTANCES, request, graph).table().asEdges();
  }

  @Override
  public Map<Long, Double> rank(EdgeList graph) {
    return run(Jobs.RANK, request, graph).table().byId();
  }

  @Override
  public Map<Long, Double> rank(EdgeList graph, Map<Long, Double> restart) {
    return run(Jobs.RANK, request, List.of(IdList.of("restart", restart)), graph).table().byId();
  }

  @Override
  public Map<Long, Double> rank(EdgeList graph, long source) {
    IdList start = IdList.of("source", Ids.of(new long[] {source}));
    return run(Jobs.RANK, request, List.of(start), graph).table().byId();
  }

  @Override
  public ReducedGraph reduce(EdgeList graph, long[] onto) {
    return reduce(graph, onto, false);
  }

  @Override
  public ReducedGraph reduce(EdgeList graph, long[] onto, boolean timed) {
    return Reductions.ofArrays(request, rows(graph), onto, timed);
  }

  @Override
  public RandomWalk walk(EdgeList graph) {
    return new ArrayWalk(MemoryJobs.walk(request, rows(graph)), request);
  }

  @Override
  public EdgeList generate(String family, int vertices, int degree) {
    return run(Jobs.GENERATE, generating(family, vertices, degree)).table().asEdges();
  }

  private static <R> Finished<LocalTable, R> run(Job<R> job, Request call, EdgeList... graphs) {
    return run(job, call, List.of(), graphs);
  }

  private static <R> Finished<LocalTable, R> run(
      Job<R> job, Request call, List<IdList> lists, EdgeList... graphs) {
    return MemoryJobs.run(
        job, call, Arrays.stream(graphs).map(ArraySparsifier::rows).toList(), lists, "arrays");
  }

  private static Function<Engine, Batches<Rows>> rows(EdgeList graph) {
    int batches = graph.size() / Rows.BATCH + 1;
    return engine ->
        engine.load(batches, index -> List.of(batch(graph, index * Rows.BATCH)).iterator());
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
}
