package org.eulersparse.internal.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.measure.SpectralError;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.thin.ErrorSearch;

/** The main job: balance, resistances, rounds, measure, unscale. */
final class Sparsifying {
  private static final double[] CURVE = {
    0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9
  };

  private final Pipeline pipeline;
  private final Prepared prepared;
  private final Options options;
  private final Flow flow;

  private Sparsifying(Pipeline pipeline, Prepared prepared, Options options) {
    this.pipeline = pipeline;
    this.prepared = prepared;
    this.options = options;
    this.flow = prepared.flow();
  }

  static Sparsified run(Pipeline pipeline, Graph graph, Options options) {
    Methods.check(graph, options);
    try (Prepared prepared = new Prepared(pipeline, graph, options, pipeline.store())) {
      return new Sparsifying(pipeline, prepared, options).run();
    }
  }

  private Sparsified run() {
    Graph graph = flow.graph();
    Optional<Arcs> result = thin();
    if (result.isEmpty()) {
      return new Sparsified(
          graph.names().label(graph.arcs()),
          figures(flow.arcs().count(), SpectralError.unchanged(), List.of(), List.of(), List.of()));
    }
    try (Arcs thinned = result.get()) {
      Figures.Measurement error =
          thinned == prepared.arcs() ? SpectralError.unchanged() : prepared.job().measure(thinned);
      pipeline.progress().stage("unscale", "");
      List<Figures.Bin> leverages = prepared.forecast().leverages().octaves(graph.arcsPerEntry());
      Figures.Sparsification figures =
          figures(
              thinned.count(),
              error,
              prepared.job().rounds(),
              curve(thinned.count(), error.value()),
              leverages);
      return new Sparsified(
          graph.names().label(flow.scaling().toWeights(graph.arcs(), thinned)), figures);
    }
  }

  /** The thinned flow, or nothing if the goal leaves no work. */
  private Optional<Arcs> thin() {
    Goal goal = options.goal();
    if (goal instanceof Goal.Epsilon epsilon) {
      return flow.arcs().count() == 0
          ? Optional.empty()
          : Optional.of(
              ErrorSearch.find(
                  prepared.job(),
                  Methods.of(prepared.job()),
                  prepared.arcs(),
                  prepared.forecast(),
                  epsilon.error()));
    }
    long most =
        goal instanceof Goal.Keep keep
            ? Sizes.arcs(flow, keep.fraction())
            : ((Goal.MaxArcs) goal).arcs();
    if (most >= flow.graph().size().arcs()) {
      return Optional.empty();
    }
    Sizes.check(prepared, most);
    return Optional.of(Sizes.thin(prepared, prepared.arcs(), most));
  }

  /** This run's point, among the forecast ones scaled to pass through it. */
  private List<Figures.Point> curve(long arcs, double error) {
    double forecast = prepared.forecast().error(arcs);
    Figures.Point own = new Figures.Point(flow.outputArcs(arcs), error, true);
    Stream<Figures.Point> others =
        prepared.expected(CURVE, error > 0 && forecast > 0 ? error / forecast : 1).stream();
    return Stream.concat(Stream.of(own), others.filter(point -> point.arcs() != own.arcs()))
        .sorted(Comparator.comparingLong(Figures.Point::arcs))
        .toList();
  }

  private Figures.Sparsification figures(
      long arcs,
      Figures.Measurement error,
      List<Figures.Round> rounds,
      List<Figures.Point> curve,
      List<Figures.Bin> leverages) {
    List<String> warnings = prepared.warnings();
    if (arcs == flow.arcs().count()) {
      warnings.add(
          options.goal() instanceof Goal.Epsilon
              ? "No arc can go within this error, so the output is the input."
              : "The size asked for removes nothing, so the output is the input.");
    }
    if (error.value() >= 1) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The error is %.3g. From 1 on it bounds nothing: keep more arcs.",
              error.value()));
    }
    if (!error.converged()) {
      warnings.add(
          "The measurement of the error did not converge. The figure is only a lower bound.");
    }
    Graph graph = flow.graph();
    return new Figures.Sparsification(
        options,
        pipeline.tuning(),
        pipeline.engine().name(),
        graph.size(),
        flow.outputArcs(arcs),
        flow.balancing(),
        error,
        rounds,
        curve,
        leverages,
        graph.weightClasses(),
        List.copyOf(warnings));
  }
}
