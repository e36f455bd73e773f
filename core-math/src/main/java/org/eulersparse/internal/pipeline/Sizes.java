package org.eulersparse.internal.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.thin.Floor;

/** Thins to a size that the user asked for, or says why it cannot. */
final class Sizes {
  private Sizes() {}

  /** The arcs that a fraction stands for, as its decimal digits read. */
  static long arcs(Flow flow, double fraction) {
    return BigDecimal.valueOf(fraction)
        .multiply(BigDecimal.valueOf(flow.graph().size().arcs()))
        .longValue();
  }

  /** Refuses a size that is certainly too small, before the long work. */
  static void check(Prepared prepared, long outputArcs) {
    Flow flow = prepared.flow();
    Floor floor = Floor.of(flow.arcs(), prepared.job().shape());
    if (flow.flowArcs(outputArcs) < floor.certain()) {
      throw tooSmall(flow, outputArcs, floor.about());
    }
  }

  /** Kept arcs whose output has at most {@code outputArcs} arcs. */
  static Arcs thin(Prepared prepared, Arcs from, long outputArcs) {
    long target = prepared.flow().flowArcs(outputArcs);
    Arcs thinned =
        from.count() <= target ? from.keep() : Methods.of(prepared.job()).thin(from, target);
    if (thinned.count() > target) {
      throw blockedBySize(prepared, thinned.count())
          ? blocksTooSmall(prepared, outputArcs, thinned.count())
          : tooSmall(prepared.flow(), outputArcs, thinned.count());
    }
    return thinned;
  }

  /** Whether arcs that would not thin further still have cycles, which no task could see. */
  private static boolean blockedBySize(Prepared prepared, long reached) {
    Tuning tuning = prepared.job().tuning();
    return reached > tuning.leftoverArcs() && reached > prepared.forecast().floor();
  }

  private static BadInputException blocksTooSmall(Prepared prepared, long asked, long reached) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "Thinning stopped at %d arcs, above the %d asked for: blocks of %d arcs hold no more cycles of this graph."
                + " Raise spark.eulersparse.blockArcs, or keep more arcs. Exact degrees allow about %d.",
            prepared.flow().outputArcs(reached),
            asked,
            prepared.job().tuning().blockArcs(),
            prepared.flow().outputArcs(prepared.forecast().floor())));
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
            "Exact degrees do not allow as few as %d of the %d arcs. The smallest size is about %d arcs (--keep %s).",
            asked,
            all,
            arcs,
            fraction.toPlainString()));
  }
}
