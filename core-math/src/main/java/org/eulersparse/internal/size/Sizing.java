package org.eulersparse.internal.size;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.thin.LeverageHistogram;
import org.eulersparse.internal.thin.Rounds;
import org.jspecify.annotations.Nullable;

/**
 * Thins a prepared graph to the size or the error that the user asked for, or says why it cannot.
 */
public final class Sizing {
  /** Up to here the peak variance is cheap enough to compute for every report. */
  private static final int FEW_VERTICES = 1 << 16;

  private final PreparedGraph graph;
  private final Flow flow;
  private final Rounds rounds;
  private @Nullable Forecast forecast;
  private @Nullable MinimumSize minimum;

  public Sizing(PreparedGraph graph, Rounds rounds) {
    this.graph = graph;
    this.flow = graph.flow();
    this.rounds = rounds;
  }

  /** The arcs of the output that a fraction stands for, as its decimal digits read. */
  public long arcs(double fraction) {
    return BigDecimal.valueOf(fraction)
        .multiply(BigDecimal.valueOf(flow.graph().size().arcs()))
        .longValue();
  }

  /** Refuses a size that is certainly too small, before the long work. */
  public void check(long outputArcs) {
    if (flow.flowArcs(outputArcs) < minimum().certain()) {
      throw tooSmall(flow, outputArcs, minimum().about());
    }
  }

  /** A sparsifier of {@code from} whose output has at most {@code outputArcs} arcs. */
  public Approximation toSize(Thinning method, Arcs from, long outputArcs) {
    long target = flow.flowArcs(outputArcs);
    Approximation thinned =
        from.count() <= target
            ? new Approximation(graph, from.persist())
            : method.thin(from, target);
    if (thinned.count() > target) {
      throw blockedBySize(thinned.count())
          ? blocksTooSmall(outputArcs, thinned.count())
          : tooSmall(flow, outputArcs, thinned.count());
    }
    return thinned;
  }

  /** About the smallest sparsifier whose error is at most a bound. */
  public Approximation toError(Thinning method, double bound) {
    return ErrorSearch.find(graph, method, forecast(), bound);
  }

  /** The forecast of the unsteered error, made on first use. */
  public Forecast forecast() {
    if (forecast == null) {
      forecast = forecast(PeakVariance.of(graph.arcs(), graph.solver().laplacian().degree()));
    }
    return forecast;
  }

  /**
   * A forecast that is to be scaled through a measured point. On a large graph it spares the pass
   * of many columns that the peak takes.
   */
  public Forecast forecastUpToAFactor() {
    return forecast != null || graph.graph().vertexSet().vertices() <= FEW_VERTICES
        ? forecast()
        : forecast(null);
  }

  private Forecast forecast(@Nullable PeakVariance peak) {
    return new Forecast(LeverageHistogram.of(graph.arcs()), peak, minimum().about());
  }

  private MinimumSize minimum() {
    if (minimum == null) {
      minimum = MinimumSize.of(flow.arcs(), rounds.shape());
    }
    return minimum;
  }

  /** The forecast error, times a factor, at those of some fractions that exact degrees allow. */
  public List<Figures.Point> expected(Forecast model, double[] fractions, double factor) {
    return Arrays.stream(fractions)
        .mapToLong(fraction -> flow.flowArcs(arcs(fraction)))
        .filter(count -> count > minimum().about() && count < flow.arcs().count())
        .distinct()
        .mapToObj(
            count -> new Figures.Point(flow.outputArcs(count), factor * model.error(count), false))
        .toList();
  }

  /** Whether arcs that would not thin further still have cycles, which no task could see. */
  private boolean blockedBySize(long reached) {
    Tuning tuning = rounds.tuning();
    return reached > tuning.leftoverArcs() && reached > minimum().about();
  }

  private BadInputException blocksTooSmall(long asked, long reached) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "Thinning stopped at %d arcs, above the %d asked for: blocks of %d arcs hold no more cycles of this graph."
                + " Raise spark.eulersparse.blockArcs, or keep more arcs. Exact degrees allow about %d.",
            flow.outputArcs(reached),
            asked,
            rounds.tuning().blockArcs(),
            flow.outputArcs(minimum().about())));
  }

  private static BadInputException tooSmall(Flow flow, long asked, long smallest) {
    long arcs = flow.outputArcs(smallest);
    long all = flow.graph().size().arcs();
    BigDecimal fraction =
        BigDecimal.valueOf(arcs)
            .divide(BigDecimal.valueOf(all), new MathContext(2, RoundingMode.UP));
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "Exact degrees and whole strong components do not allow as few as %d of the %d arcs."
                + " The smallest size is about %d arcs (--keep %s).",
            asked,
            all,
            arcs,
            fraction.toPlainString()));
  }
}
