package org.eulersparse.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.balance.Walks;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.measure.Patience;
import org.eulersparse.internal.measure.SpectralError;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.solve.LaplacianSolver;
import org.jspecify.annotations.Nullable;

/**
 * Checks a sparsifier from anywhere against the promises, sharing no state with the run that made
 * it.
 */
record Verifying(Flow flow, Arcs sparsifier, Options options, int blockArcs, List<String> broken) {
  private static final double EXACT = 1e-9;
  private static final double BALANCED = 1e-6;
  private static final double PAGE_RANK = 1e-7;

  /** A smaller change of out- less in-weight is rounding, and the measure leaves it out. */
  private static final double ROUNDING = 1e-12;

  static Figures.Verification run(
      Pipeline pipeline,
      Batches<Rows> original,
      Batches<Rows> sparsifier,
      Options options,
      @Nullable Double epsilon) {
    try (Scope scope = new Scope()) {
      GraphPair pair = GraphPair.index(pipeline, original, sparsifier, options.undirected(), scope);
      PreparedGraph prepared =
          scope.own(pipeline.prepare(pair.original(), options, Checkpoints.none(pair.original())));
      return new Verifying(
              prepared.flow(),
              pair.sparsifier(),
              options,
              pipeline.tuning().blockArcs(),
              new ArrayList<>())
          .judge(prepared.solver(), pipeline.progress(), epsilon);
    }
  }

  private Figures.Verification judge(
      LaplacianSolver solver, Progress progress, @Nullable Double epsilon) {
    progress.stage("degrees", "");
    try (Scope scope = new Scope()) {
      Arcs thinned = scope.own(flow.scaling().toFlows(sparsifier).persist());
      Panel before = scope.own(Degrees.weights(flow.arcs()));
      Panel change = scope.own(Degrees.weights(thinned)).combine(before, (a, b) -> a - b);
      Panel drift =
          change.combine(
              before, (by, of) -> by == 0 ? 0 : Math.abs(by) / (of > 0 ? of : Math.abs(by)));
      Panel imbalance =
          scope.own(change.column(0).combine(change.column(1), (out, in) -> out - in).persist());
      double outDrift = drift.column(0).max();
      double inDrift = drift.column(1).max();
      double differenceDrift =
          imbalance
              .map(Math::abs)
              .dividedBy(before.column(0).combine(before.column(1), Double::sum))
              .max();
      long newArcs = checkArcs(scope);
      Double pageRankL1 = flow.balancing().mode() == Balance.PAGERANK ? pageRankDistance() : null;
      checkDegrees(outDrift, inDrift, differenceDrift, pageRankL1);
      progress.stage("components", "");
      Figures.ComponentCounts components =
          new Figures.ComponentCounts(
              StrongComponents.count(flow.graph().arcs(), blockArcs),
              StrongComponents.count(sparsifier, blockArcs));
      progress.stage("measure", "");
      boolean drifted = differenceDrift > ROUNDING || newArcs > 0;
      Figures.Measurement error =
          SpectralError.of(
              solver,
              thinned,
              false,
              drifted ? imbalance : null,
              Patience.of(solver, /* levelled= */ true, epsilon != null),
              /* enough= */ Double.POSITIVE_INFINITY,
              Hashing.mix(options.seed(), "verify"),
              step -> progress.stage("measure", step));
      if (epsilon != null) {
        check("The error is %.4g, above the bound of %s.", error.value(), epsilon);
        if (!error.converged()) {
          broken.add(
              "The measurement of the error did not converge, so the bound cannot be confirmed.");
        }
      }
      return new Figures.Verification(
          flow.graph().size(),
          sparsifier.count(),
          flow.balancing(),
          error,
          outDrift,
          inDrift,
          differenceDrift,
          newArcs,
          pageRankL1,
          components,
          List.copyOf(broken));
    }
  }

  /** Returns the number of arcs that the original lacks. */
  private long checkArcs(Scope scope) {
    Arcs original = flow.graph().arcs();
    long newArcs = new GraphPair(flow.graph(), sparsifier).newArcs();
    long changed =
        scope
            .own(flow.scaling().withoutFlow(original).persist())
            .zip(
                sparsifier,
                (i, tile, other) -> {
                  double[] weights = tile.weightsIn(other);
                  return tile.filter(
                      arc -> Math.abs(weights[arc] - tile.weight(arc)) > EXACT * tile.weight(arc));
                })
            .count();
    if (newArcs > 0) {
      broken.add("Arcs that are not in the original: " + newArcs + ".");
    }
    if (changed > 0) {
      broken.add(
          "Self-loops or arcs between strong components that were changed or dropped: "
              + changed
              + ".");
    }
    return newArcs;
  }

  private void checkDegrees(double out, double in, double difference, @Nullable Double pageRankL1) {
    double balanced = flow.scaled() ? BALANCED : EXACT;
    if (options.cycles() == Cycles.ANY && !options.undirected()) {
      check(
          "Out-weight less in-weight moved by %.3g of a vertex's weight; the limit is %s.",
          difference, balanced);
      return;
    }
    check("An out-weight moved by %.3g of itself; the limit is %s.", out, EXACT);
    check("An in-weight moved by %.3g of itself; the limit is %s.", in, balanced);
    if (pageRankL1 != null) {
      check("PageRank moved by %.3g in L1; the limit is %s.", pageRankL1, PAGE_RANK);
    }
  }

  private double pageRankDistance() {
    double damping = options.damping();
    // Balancing has found the original's visits, and a true sparsifier has nearly the same.
    Panel visits = flow.scaling().factors().map(factor -> factor > 0 ? factor / damping : 1);
    try (Panel before = Walks.rankFrom(visits, flow.graph().arcs(), damping, blockArcs);
        Panel after = Walks.rankFrom(visits, sparsifier, damping, blockArcs)) {
      return before.combine(after, (a, b) -> Math.abs(a - b)).sum();
    }
  }

  private void check(String complaint, double value, double limit) {
    if (!(value <= limit)) {
      broken.add(String.format(Locale.ROOT, complaint, value, limit));
    }
  }
}
