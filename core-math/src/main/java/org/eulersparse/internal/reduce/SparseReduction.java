package org.eulersparse.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.factor.Censoring;
import org.eulersparse.internal.factor.SampledEliminator;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.solve.NotConvergedException;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * A sparse reduction: sampled elimination of the stationary flow, thinned by pivots (Peng and Song,
 * 2022). Each sample is measured, and a finer one is drawn until the error is small enough.
 */
final class SparseReduction {
  /** The pieces of a flow, and the arcs of a vertex, times the square of the error. Fitted. */
  private static final double PIECES = 12;

  private static final double ARCS = 4;

  /** Above this error, the rules for the two no longer hold. */
  private static final double COARSEST = 0.7;

  /** The measure approaches from below, so it must end this far under the goal. */
  private static final double MARGIN = 0.97;

  /** A further attempt aims this far under what the last one suggests. */
  private static final double CAUTION = 0.85;

  private static final int MOST_ATTEMPTS = 6;

  /** That of the solves behind the out-weights and the stationary ratios. */
  private static final double TOLERANCE = 1e-10;

  /** A self-loop below this share of its row is rounding error. */
  private static final double ROUNDING = 1e-12;

  private SparseReduction() {}

  /** The elimination that is expected to stay within an error. */
  static SampledEliminator sampler(double error) {
    double variance = Math.min(error, COARSEST) * Math.min(error, COARSEST);
    return new SampledEliminator(PIECES / variance, ARCS / variance);
  }

  static Complement of(Assignment job) {
    Terminals terminals = job.terminals();
    if (!job.censoring("eliminate").canStart(job.arcs(), terminals.vertices())) {
      throw job.tooTangled();
    }
    double tolerance = Math.min(TOLERANCE, job.options().get(Options.TOLERANCE));
    try (Scope scope = new Scope()) {
      Panel components = scope.own(StrongComponents.of(job.arcs(), job.tuning().blockArcs()));
      Panel sharing =
          scope.own(new Classes(components).fold(Reduction.SUM, terminals.marks(job.vertexSet())));
      Departures departures =
          Arrivals.from(Departures.between(job.arcs(), components), sharing).count() == 0
              ? null
              : scope.own(new Departures(job, components, tolerance));
      Panel back = departures == null ? null : departures.back();
      ComponentFlows flows =
          scope.own(ComponentFlows.of(job, components, sharing, back, tolerance));
      Draw within =
          scope.own(draw(job, flows, Arrays.stream(terminals.read(components)).distinct().count()));
      List<Shards<Tile>> pieces = new ArrayList<>(List.of(weights(within.arcs(), flows)));
      if (departures != null && departures.arrive()) {
        SampledEliminator sampler = sampler(job.options().get(Reducer.EPSILON));
        pieces.add(scope.own(departures.sample(sampler, tolerance)));
      }
      Ranges ranges = within.arcs().vertexSet().ranges();
      return new Complement(
          ranges,
          Censoring.byRow(job.engine(), pieces, ranges).persist(),
          departures == null ? new double[terminals.count()] : departures.lost(),
          job.timed() ? periods(job) : new double[0],
          within.work());
    }
  }

  /** The persisted flows among the terminals, and how they were found. */
  private record Draw(Arcs arcs, ReductionFigures.Derivation work) implements Persisted {
    @Override
    public void close() {
      arcs.close();
    }
  }

  /** The first sample that has a small enough error, and as many strong components as it should. */
  private static Draw draw(Assignment job, ComponentFlows flows, long components) {
    double epsilon = job.options().get(Reducer.EPSILON);
    boolean symmetric = job.graph().undirected();
    // The mean of a sample and its transpose has half the variance.
    double aim = Math.min(epsilon, COARSEST) * (symmetric ? Math.sqrt(2) : 1);
    try (ImplicitComplement exact = new ImplicitComplement(job, flows.arcs())) {
      for (int attempt = 1; ; attempt++) {
        try (Scope scope = new Scope()) {
          long seed = Hashing.mix(job.seed("sample"), attempt);
          Shards<Tile> all = flows.arcs().globalTiles();
          int vertices = job.vertexSet().vertices();
          Censoring.Censored found =
              scope.own(sample(job, all, vertices, job.terminals(), sampler(aim), seed));
          Arcs arcs = scope.own(placed(job, found, symmetric));
          Classes strong =
              new Classes(scope.own(StrongComponents.of(arcs, job.tuning().leftoverArcs())));
          Figures.Measurement error;
          if (strong.count() != components) {
            error = new Figures.Measurement(1, false, 0, "a strong component was split");
          } else if (found.exact()) {
            error = new Figures.Measurement(0, true, 0, "exact: nothing was sampled");
          } else {
            error = exact.errorOf(arcs, strong, found.parts() > 1, MARGIN * epsilon, seed);
          }
          if (error.converged() && error.value() <= MARGIN * epsilon) {
            return new Draw(
                arcs.persist(),
                new ReductionFigures.Derivation(
                    ReductionFigures.Technique.SAMPLING,
                    found.levels(),
                    found.parts(),
                    attempt,
                    error));
          } else if (found.exact() || attempt == MOST_ATTEMPTS) {
            throw tooStiff();
          }
          double excess = Double.isNaN(error.value()) ? 2 : error.value() / epsilon;
          aim *= CAUTION / Math.max(1, Math.min(2, excess));
        }
      }
    }
  }

  /** A flow on some of its vertices, thinned unless it is both exact and small. */
  static Censoring.Censored sample(
      Assignment job,
      Shards<Tile> flows,
      int vertices,
      Terminals kept,
      SampledEliminator sampler,
      long seed) {
    try (Censoring.Censored dense =
        job.censoring("eliminate")
            .onto(flows, vertices, kept.vertices(), sampler, seed)
            .orElseThrow(job::tooTangled)) {
      long arcs = dense.arcs().collect((i, own) -> own.size()).stream().mapToLong(n -> n).sum();
      boolean exact = dense.exact() && arcs <= sampler.perVertex() * kept.count();
      job.progress().stage("thin", String.format(Locale.ROOT, "%,d arcs", arcs));
      Shards<Tile> thin =
          dense.arcs().map((i, own) -> exact ? own : sampler.thin(own, Hashing.mix(seed, -1, i)));
      return new Censoring.Censored(
          dense.ranges(), thin.persist(), exact, dense.levels(), dense.parts());
    }
  }

  static NotConvergedException tooStiff() {
    return new NotConvergedException(
        String.format(
            Locale.ROOT,
            "The walk visits some vertices too rarely to be sampled and measured in 64-bit floats,"
                + " so list at most %,d vertices, which can be reduced exactly.",
            Reducer.MOST_EXACT));
  }

  /** The persisted graph of a sample, or of the mean of it and its transpose. */
  private static Arcs placed(Assignment job, Censoring.Censored sample, boolean symmetric) {
    Task.Transform<Tile, Tile> halves =
        (i, arcs) -> {
          Tile half = arcs.reweighted(arc -> arcs.weight(arc) / 2);
          return Tile.concat(List.of(half, half.reversed()));
        };
    return Arcs.of(
        job.vertexSet().with(sample.ranges()),
        new Parts(sample.ranges(), new int[0]),
        symmetric ? sample.arcs().map(halves) : sample.arcs());
  }

  /** A view of flows in the input's units, with the self-loops that make up each row. */
  private static Shards<Tile> weights(Arcs sample, ComponentFlows flows) {
    Ranges ranges = sample.vertexSet().ranges();
    double[] scales = flows.scales();
    double[] totals = flows.weights();
    return sample
        .globalTiles()
        .map(
            (group, flow) -> {
              Tile arcs = flow.reweighted(arc -> flow.weight(arc) / scales[flow.src(arc)]);
              int[] own = IntStream.range(ranges.start(group), ranges.start(group + 1)).toArray();
              double[] left = Primitives.select(totals, own);
              for (int arc = 0; arc < arcs.size(); arc++) {
                left[arcs.src(arc) - ranges.start(group)] -= arcs.weight(arc);
              }
              Tile loops = Tile.of(own, own, left).filter(i -> left[i] > ROUNDING * totals[own[i]]);
              return Tile.concat(List.of(arcs, loops));
            });
  }

  private static double[] periods(Assignment job) {
    try (MarkovChain chain =
        job.chain(job.arcs(), job.options().get(Options.TOLERANCE), job.rates())) {
      return Arrivals.periods(chain, job.arcs(), job.terminals(), job.rates());
    }
  }
}
