package org.eulersparse.internal.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eulersparse.Changes;
import org.eulersparse.Method;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.compare.Comparing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.measure.SpectralError;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.TimeLeft.Work;
import org.eulersparse.internal.size.Forecast;
import org.eulersparse.internal.size.Sizing;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.update.Previous;
import org.eulersparse.internal.update.Updating;
import org.jspecify.annotations.Nullable;

/**
 * The main job: balance, resistances, rounds, measure, unscale. An update is the same job, whose
 * rounds start from a previous sparsifier if they can.
 */
final class Sparsifying {
  private static final double[] CURVE = {
    0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9
  };

  /** The sizes that a search for an error bound usually tries. */
  private static final int USUAL_TRIES = 3;

  private final Pipeline pipeline;
  private final PreparedGraph prepared;
  private final Rounds rounds;
  private final Sizing sizing;
  private final Thinning method;
  private final Options options;
  private final Flow flow;
  private final @Nullable Updating updating;

  private Sparsifying(
      Pipeline pipeline,
      PreparedGraph prepared,
      Rounds rounds,
      Options options,
      @Nullable Previous previous) {
    this.rounds = rounds;
    this.sizing = new Sizing(prepared, rounds);
    this.method = Methods.of(prepared, rounds, options);
    this.pipeline = pipeline;
    this.prepared = prepared;
    this.options = options;
    this.flow = prepared.flow();
    this.updating =
        previous == null ? null : new Updating(prepared, rounds, sizing, previous, options);
  }

  static Sparsified run(
      Pipeline pipeline, Graph graph, Options options, @Nullable Previous previous) {
    Methods.check(graph, options);
    Checkpoints checkpoints =
        previous == null
            ? Checkpoints.open(pipeline.store(), graph, options, pipeline.tuning())
            : Checkpoints.ofUpdate(
                pipeline.store(), graph, options, pipeline.tuning(), previous.fingerprint());
    try (PreparedGraph prepared = pipeline.prepare(graph, options, checkpoints)) {
      Rounds rounds = pipeline.rounds(prepared, options, checkpoints);
      return new Sparsifying(pipeline, prepared, rounds, options, previous).run();
    }
  }

  private Sparsified run() {
    Graph graph = flow.graph();
    plan();
    Optional<Approximation> result = thin();
    if (result.isEmpty()) {
      return Sparsified.of(
          graph,
          graph.arcs(),
          figures(
              flow.arcs().count(),
              SpectralError.unchanged(),
              List.of(),
              List.of(),
              List.of(),
              graph.arcs()),
          changes(graph.arcs()));
    }
    try (Approximation thinned = result.get();
        Scope scope = new Scope()) {
      Figures.Measurement error = thinned.error();
      pipeline.progress().stage("unscale", "");
      Forecast forecast = sizing.forecastUpToAFactor();
      Arcs view = flow.scaling().toWeights(graph.arcs(), thinned.arcs());
      Arcs weights =
          compares() || options.get(Options.WITH_FACTOR) || updating != null
              ? scope.own(view.persist())
              : view;
      return Sparsified.of(
          graph,
          weights,
          figures(
              thinned.count(),
              error,
              rounds.log().rounds(),
              curve(forecast, thinned.count(), error.value()),
              forecast.leverages().octaves(graph.arcsPerEntry()),
              weights),
          changes(weights));
    }
  }

  private @Nullable Changes changes(Arcs weights) {
    return updating == null ? null : updating.changes(weights);
  }

  private boolean compares() {
    return options.get(Options.COMPARE) || options.isGiven(Options.ANSWERS);
  }

  /** Tells the progress what is done and what is to come. */
  private void plan() {
    Progress progress = pipeline.progress();
    int tries = updating == null && options.goal() instanceof Goal.Epsilon ? USUAL_TRIES : 1;
    int steps = updating == null ? method.steeringSteps() : updating.steeringSteps();
    List<Work> done = flow.scaled() ? List.of(Work.INDEX, Work.BALANCE) : List.of(Work.INDEX);
    done.forEach(work -> progress.plan(work, 1));
    List.of(Work.RESISTANCES, Work.THIN, Work.WRITE).forEach(work -> progress.plan(work, 1));
    progress.plan(Work.STEER, tries * steps);
    progress.plan(Work.MEASURE, tries);
    done.forEach(progress::finished);
  }

  /** The thinned flow, or nothing if the goal leaves no work. */
  private Optional<Approximation> thin() {
    Goal goal = options.goal();
    if (goal instanceof Goal.Epsilon epsilon) {
      return flow.arcs().count() == 0
          ? Optional.empty()
          : Optional.ofNullable(updating)
              .flatMap(update -> update.toError(epsilon.error()))
              .or(() -> Optional.of(sizing.toError(method, epsilon.error())));
    }
    long most =
        goal instanceof Goal.Keep keep
            ? sizing.arcs(keep.fraction())
            : ((Goal.MaxArcs) goal).arcs();
    if (most >= flow.graph().size().arcs()) {
      return Optional.empty();
    }
    sizing.check(most);
    return Optional.ofNullable(updating)
        .flatMap(update -> update.toSize(flow.flowArcs(most)))
        .or(() -> Optional.of(sizing.toSize(method, prepared.arcs(), most)));
  }

  /** This run's point, among the forecast ones scaled to pass through it. */
  private List<Figures.Point> curve(Forecast model, long arcs, double error) {
    double forecast = model.error(arcs);
    Figures.Point own = new Figures.Point(flow.outputArcs(arcs), error, true);
    Stream<Figures.Point> others =
        sizing.expected(model, CURVE, error > 0 && forecast > 0 ? error / forecast : 1).stream();
    return Stream.concat(Stream.of(own), others.filter(point -> point.arcs() != own.arcs()))
        .sorted(Comparator.comparingLong(Figures.Point::arcs))
        .toList();
  }

  private Figures.Sparsification figures(
      long arcs,
      Figures.Measurement error,
      List<Figures.Round> rounds,
      List<Figures.Point> curve,
      List<Figures.Bin> leverages,
      Arcs weights) {
    List<String> warnings = Pipeline.warnings(prepared, options);
    if (updating != null && options.method() != Method.GUIDED) {
      warnings.add(
          "An update uses --method "
              + Option.text(options.method())
              + " only if it starts afresh. Otherwise it works as guided does at --effort fast.");
    }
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
        graph.partitioning(),
        flow.outputArcs(arcs),
        flow.balancing(),
        error,
        rounds,
        curve,
        leverages,
        graph.weightClasses(),
        compares()
            ? Comparing.run(prepared, weights, options, pipeline.tuning(), pipeline.progress())
            : null,
        List.copyOf(warnings));
  }
}
