package org.eulersparse.internal.update;

import java.util.Locale;
import java.util.Optional;
import org.eulersparse.Changes;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.connect.ConnectedThinning;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.guided.Retouching;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.size.Sizing;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.jspecify.annotations.Nullable;

/**
 * Meets a goal by a {@link Revision} of the previous sparsifier, or says why a fresh run is the
 * better answer.
 */
public final class Updating {
  /** The promise on sizes: the result has at least this share of the target. */
  private static final double LEAST_SIZE = 0.98;

  /** An update needs between this share of the target, and its inverse, from the old arcs. */
  private static final double LEAST_CARRIED = 0.5;

  /** An update may err this many times as much as a fresh draw without steering. */
  private static final double MOST_ERROR_RATIO = 1.2;

  // Under an error bound, a size stands while the error over the bound lies between the first two.
  // Otherwise the next size aims at the third. The band is wide, so that sizes seldom move.
  private static final double HIGHEST = 0.98;
  private static final double LOWEST = 0.85;
  private static final double AIM = 0.92;

  // The same band for an input that did not change. Its error is measured patiently.
  private static final double HIGHEST_UNCHANGED = 0.995;
  private static final double LOWEST_UNCHANGED = 0.5;

  private static final int MOST_TRIES = 5;

  private static final String NOT_THINNED = "the old sparsifier has all the arcs of its graph";

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final boolean keepsComponents;
  private final Sizing sizing;
  private final Previous previous;
  private final Revision revision;

  /** Why the goal was left to a fresh run, as a phrase. */
  private @Nullable String afresh;

  public Updating(
      PreparedGraph graph, Rounds rounds, Sizing sizing, Previous previous, Options options) {
    this.graph = graph;
    this.rounds = rounds;
    this.sizing = sizing;
    this.previous = previous;
    // The same coins each night would choose the same arcs each night.
    long seed =
        Hashing.mix(
            options.seed(), previous.fingerprint(), graph.graph().statistics().fingerprint());
    this.keepsComponents = options.keepsComponents(graph.graph().size());
    Effort effort = options.method() == Method.GUIDED ? options.effort() : Effort.FAST;
    this.revision = new Revision(graph, rounds, previous, effort, seed);
  }

  /** What changed, given the persisted output in the user's units. */
  public Changes changes(Arcs output) {
    return previous.changes(output, afresh);
  }

  /** The steps of steering that one size takes. */
  public int steeringSteps() {
    return Retouching.length(graph, rounds, revision.effort());
  }

  /** A sparsifier of just at most {@code target} arcs of the flow, or nothing. */
  public Optional<Approximation> toSize(long target) {
    try (Arcs carried = previous.carriedTo(graph.arcs())) {
      if (previous.isCurrent() && meets(carried, target)) {
        return sized(connected(revision.asItWas(carried), target), target);
      }
      return revise(carried, target)
          .flatMap(result -> sized(result, target))
          .flatMap(this::unlessWorseThanFresh);
    }
  }

  /** A sparsifier whose error is just within a bound, or nothing. It keeps its size if it can. */
  public Optional<Approximation> toError(double bound) {
    if (previous.keptShare() == 1) {
      return decline(NOT_THINNED);
    }
    return search(bound)
        .flatMap(
            result -> previous.isCurrent() ? Optional.of(result) : unlessWorseThanFresh(result));
  }

  private Optional<Approximation> search(double bound) {
    Approximation best = null;
    try (Arcs carried = previous.carriedTo(graph.arcs())) {
      long size =
          graph.flow().flowArcs(Math.round(previous.keptShare() * graph.graph().size().arcs()));
      for (int tries = 0; tries < MOST_TRIES; tries++) {
        boolean same = tries == 0 && previous.isCurrent();
        Approximation result =
            same
                ? connected(revision.asItWas(carried), graph.arcs().count())
                : revise(carried, (long) (size / (1 - Revision.HEADROOM))).orElse(null);
        if (result == null) {
          break;
        }
        double error = result.error().value() / bound;
        size = resized(result.count(), error);
        boolean passed =
            result.error().converged() && error <= (same ? HIGHEST_UNCHANGED : HIGHEST);
        if (passed && (best == null || result.count() < best.count())) {
          best = best == null ? result : Scope.replace(best, result);
          if (error >= (same ? LOWEST_UNCHANGED : LOWEST) || size >= best.count()) {
            return Optional.of(best);
          }
        } else {
          result.close();
          if (best != null) {
            return Optional.of(best);
          }
        }
      }
    }
    if (best != null) {
      best.close();
    }
    return decline("no size near the old one has an error just within the bound");
  }

  /**
   * The size to try after one whose error was some share of the bound. With k of m arcs left, the
   * squared error goes by {@code 1/k - 1/m}.
   */
  private long resized(long size, double error) {
    double all = 1.0 / graph.arcs().count();
    double gap = error > 0 ? (1.0 / size - all) * (AIM / error) * (AIM / error) : 1;
    return Math.max(sizing.forecast().floor(), (long) (1 / (gap + all)));
  }

  /** A revision to at most a size, with whole strong components, or nothing. */
  private Optional<Approximation> revise(Arcs carried, long target) {
    if (!previous.sameBalance()) {
      return decline("the old sparsifier was made under another balance");
    } else if (target >= graph.arcs().count()) {
      return Optional.of(Approximation.exact(graph));
    } else if (previous.keptShare() == 1) {
      return decline(NOT_THINNED);
    } else if (carried.count() < LEAST_CARRIED * target) {
      return decline("the old sparsifier has under half of the arcs that the new one needs");
    } else if (LEAST_CARRIED * carried.count() > target) {
      return decline("the old sparsifier has over twice the arcs that the new one may have");
    }
    Approximation result = revision.toSize(carried, target);
    return Optional.of(result.count() > target ? result : connected(result, target));
  }

  private Optional<Approximation> sized(Approximation result, long target) {
    if (meets(result.arcs(), target)) {
      return Optional.of(result);
    }
    result.close();
    return decline("the old arcs cannot be given exact degrees at this size");
  }

  /** Where the error is above the forecast, a fresh draw without steering shows what to expect. */
  private Optional<Approximation> unlessWorseThanFresh(Approximation result) {
    double error = result.error().value();
    if (error <= sizing.forecast().error(result.count())) {
      return Optional.of(result);
    }
    Arcs drawn = new ThresholdThinning(rounds).thin(graph.arcs(), result.count());
    try (Approximation fresh = new Approximation(graph, drawn)) {
      if (error <= MOST_ERROR_RATIO * fresh.error().value()) {
        return Optional.of(result);
      }
      result.close();
      return decline(
          String.format(
              Locale.ROOT,
              "the update had the error %.3g, and a fresh draw %.3g",
              error,
              fresh.error().value()));
    }
  }

  private Approximation connected(Approximation result, long target) {
    if (!keepsComponents) {
      return result;
    }
    return new ConnectedThinning(graph, (from, size) -> result, new ThresholdThinning(rounds))
        .thin(graph.arcs(), target);
  }

  /** Whether the output of these arcs is as large as the size's promise says. */
  private boolean meets(Arcs arcs, long target) {
    Flow flow = graph.flow();
    return arcs.count() <= target
        && flow.outputArcs(arcs.count() + 1) >= Math.floor(LEAST_SIZE * flow.outputArcs(target));
  }

  private Optional<Approximation> decline(String reason) {
    afresh = afresh == null ? reason : afresh;
    return Optional.empty();
  }
}
