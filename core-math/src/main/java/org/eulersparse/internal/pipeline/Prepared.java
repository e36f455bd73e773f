package org.eulersparse.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.Cycles;
import org.eulersparse.internal.balance.Balancer;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Stages;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.StageStore;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.Resistances;
import org.eulersparse.internal.solve.Solver;
import org.eulersparse.internal.thin.Forecast;
import org.eulersparse.internal.thin.Job;
import org.jspecify.annotations.Nullable;

/** A balanced graph with what the jobs on it share. Each part is made when first needed. */
final class Prepared implements Scope.Kept {
  private final Pipeline pipeline;
  private final Options options;
  private final Stages stages;
  private final Scope scope = new Scope();
  private final Flow flow;
  private @Nullable Job job;
  private @Nullable Arcs arcs;
  private @Nullable Forecast forecast;

  /** Balances the graph. Only a job that is given a store can be resumed. */
  Prepared(Pipeline pipeline, Graph graph, Options options, StageStore store) {
    this.pipeline = pipeline;
    this.options = options;
    stages = new Stages(store, graph, options + " " + pipeline.tuning());
    pipeline.progress().stage("balance", "");
    flow = scope.own(Balancer.balance(graph, options, pipeline.tuning(), stages));
  }

  Flow flow() {
    return flow;
  }

  Job job() {
    if (job == null) {
      pipeline.progress().stage("precondition", "");
      Solver solver =
          scope.own(
              new Solver(
                  Laplacian.of(flow.arcs(), flow.hub(), flow.symmetric()),
                  pipeline.tuning().blockArcs(),
                  Hashing.mix(options.seed(), "solver")));
      job = new Job(flow, solver, options, pipeline.tuning(), pipeline.progress(), stages);
    }
    return job;
  }

  /** The flow with resistances that are good enough to thin by. */
  Arcs arcs() {
    if (arcs == null) {
      arcs = resistances(1);
    }
    return arcs;
  }

  /** The flow with resistances from this many batches of the sketch. */
  Arcs resistances(int batches) {
    Solver solver = job().solver();
    pipeline.progress().stage("resistances", "");
    return scope.own(
        stages.arcs(
            "resistances",
            () -> Resistances.of(solver, batches, Hashing.mix(options.seed(), "sketch"))));
  }

  Forecast forecast() {
    if (forecast == null) {
      forecast = Forecast.of(arcs(), job());
    }
    return forecast;
  }

  /**
   * The forecast error, times a factor, at those of some fractions of the arcs that are in reach.
   */
  List<Figures.Point> expected(double[] fractions, double factor) {
    return Arrays.stream(fractions)
        .mapToLong(fraction -> flow.flowArcs(Sizes.arcs(flow, fraction)))
        .filter(count -> count > forecast().floor() && count < flow.arcs().count())
        .distinct()
        .mapToObj(
            count ->
                new Figures.Point(flow.outputArcs(count), factor * forecast().error(count), false))
        .toList();
  }

  /** What the user should know about the input and the options. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Graph graph = flow.graph();
    if (!graph.undirected() && graph.tally().symmetric() && flow.arcs().count() > 0) {
      warnings.add(
          "Every arc has a reverse of the same weight, but a directed sparsifier is not symmetric. Use --undirected to keep it so.");
    }
    if (graph.undirected() && options.cycles() == Cycles.ANY) {
      warnings.add("--cycles any has no effect with --undirected, which needs even cycles.");
    }
    if (job != null && !job.solver().reliable()) {
      warnings.add(
          "The graph has very weak cuts, and is too large for the preconditioner, so resistances and the error may be too low."
              + " Raise spark.eulersparse.blockArcs to four times the vertices, or use --balance pagerank.");
    }
    return warnings;
  }

  @Override
  public void close() {
    scope.close();
  }
}
