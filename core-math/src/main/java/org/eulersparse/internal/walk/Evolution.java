package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.krylov.Propagator;
import org.eulersparse.internal.solve.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * Carries a distribution through time. Errors in L1 never grow, so each stretch of time gets a
 * share of the tolerance. In continuous time a short stretch goes by uniformisation, and a long one
 * by shifted solves. One that those do not cover, as when a wave travels far, is cut into shorter
 * ones.
 */
final class Evolution implements Persisted {
  /** The shift times a typical time of its stretch. Fitted. */
  private static final double SHIFT = 16;

  /** One shift serves for times up to this many times apart. */
  private static final double WINDOW = 16;

  /** At first, shifted solves are expected to take about this many passes. */
  private static final double USUAL_PASSES = 400;

  /** Orthogonalising a whole basis takes about as long as so many passes. */
  private static final double DENSE_PASSES = (double) Propagator.MOST_STEPS * Propagator.MOST_STEPS;

  /** No stretch is uniformised that takes more passes than this. */
  private static final double MOST_PASSES = 1e6;

  /**
   * The first stretch may use one part in so many of the error that is left, and later ones less.
   */
  private static final int SHARES = 4;

  /** The rounding of so many steps can add up to an error of about 1. */
  private static final double STEPS_TO_ROUND = 1e16;

  private final JumpChain chain;
  private final SolveContext work;
  private final Consumer<Panel> results;
  private final Panel ones;
  private @Nullable Resolvent resolvent;
  private Panel present;
  private double now;
  private double error;
  private int stretches;

  /**
   * @param results gets a view of the distribution at each time that is asked for
   */
  Evolution(JumpChain chain, Panel start, Consumer<Panel> results) {
    this.chain = chain;
    this.work = chain.work();
    this.results = results;
    this.ones = start.map(entry -> 1).persist();
    this.present = start.persist();
  }

  /** Refuses a part of a step, and so many steps that their rounding could exceed a tolerance. */
  static void checkSteps(double[] times, double tolerance) {
    for (double time : times) {
      if (time != Math.rint(time)) {
        throw new BadInputException(
            "--time " + time + " is no whole number of steps. For continuous time, give --rates.");
      } else if (time > Math.rint(tolerance * STEPS_TO_ROUND)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "--time allows at most %,.0f steps at this tolerance, since their rounding adds"
                    + " up.",
                tolerance * STEPS_TO_ROUND));
      }
    }
  }

  /** Goes through rising whole numbers of steps. */
  void bySteps(double[] times) {
    for (double time : times) {
      double allowed = work.tolerance() / 2 / times.length;
      SolveContext.Estimate later =
          work.apart(() -> chain.after(present, (long) (time - now), allowed));
      moveTo(time, later.x(), error + later.error());
      emit();
    }
  }

  /** Goes through rising times. */
  void byRates(double[] times) {
    double longest = Double.POSITIVE_INFINITY;
    double affordable = USUAL_PASSES;
    for (int next = 0; next < times.length; ) {
      if (times[next] == now) {
        emit();
        next++;
        continue;
      }
      double[] stops = stops(times, next, longest);
      double passes = uniformPasses(stops);
      if (passes == Double.POSITIVE_INFINITY) {
        throw new NotConvergedException("A time is too long for 64-bit floats.");
      }
      long before = work.passes();
      if (passes <= affordable) {
        moveTo(stops[0], chain.afterPoisson(present, (stops[0] - now) * chain.rate()), error);
        longest *= 2;
        continue;
      }
      int reached = bySolves(stops, before + passes);
      next += Math.max(0, reached - 1);
      if (reached == stops.length) {
        longest *= 2;
      } else {
        longest = (stops[stops.length - 1] - now) / 4;
        affordable = Math.max(2 * affordable, (double) (work.passes() - before) + DENSE_PASSES);
      }
      if (affordable > MOST_PASSES || now + longest == now) {
        throw new NotConvergedException(
            "The distribution could not be followed beyond the time "
                + Numerals.brief(now)
                + " to an error of "
                + work.tolerance()
                + ".");
      }
    }
  }

  @Override
  public void close() {
    if (resolvent != null) {
      resolvent.close();
    }
    present.close();
    ones.close();
  }

  /** The times of the next stretch: some that were asked for, or else one on the way. */
  private double[] stops(double[] times, int next, double longest) {
    double end = now + Math.min(longest, Math.max(WINDOW * (times[next] - now), now));
    double[] within =
        Arrays.stream(times, next, times.length).filter(time -> time <= end).toArray();
    return within.length > 0 ? within : new double[] {end};
  }

  private double uniformPasses(double[] stops) {
    return IntStream.range(0, stops.length)
        .mapToDouble(
            i -> JumpChain.passes((stops[i] - (i == 0 ? now : stops[i - 1])) * chain.rate()))
        .sum();
  }

  /**
   * Moves through the stops for as long as one basis gets there before some pass, and emits all
   * that it reaches but the last.
   *
   * @return how many it reached
   */
  private int bySolves(double[] stops, double lastPass) {
    double start = now;
    double inherited = error;
    double allowed = (work.tolerance() / 2 - error) / (SHARES + stretches++);
    double horizon = (stops[stops.length - 1] - start) * chain.rate();
    double first = Math.max((stops[0] - start) * chain.rate(), horizon / WINDOW);
    try (Propagator propagator =
        new Propagator(resolvent(SHIFT / Math.sqrt(first) / Math.sqrt(horizon)), present)) {
      for (int i = 0; i < stops.length; i++) {
        Optional<Propagator.Propagated> found =
            propagator.at(
                (stops[i] - start) * chain.rate(),
                horizon,
                allowed,
                () -> work.passes() < lastPass);
        if (found.isEmpty()) {
          return i;
        } else if (i > 0) {
          emit();
        }
        moveTo(stops[i], found.get().x(), inherited + found.get().error());
      }
      return stops.length;
    }
  }

  /** The latest resolvent if its shift is near enough, and else a new one. */
  private Resolvent resolvent(double shift) {
    if (resolvent != null && (resolvent.shift() > 2 * shift || resolvent.shift() < shift / 2)) {
      resolvent.close();
      resolvent = null;
    }
    if (resolvent == null) {
      resolvent = Resolvent.shifted(chain.moves(), ones, Side.LEFT, shift, work);
    }
    return resolvent;
  }

  private void moveTo(double time, Panel distribution, double errorThen) {
    present = Scope.replace(present, distribution);
    now = time;
    error = errorThen;
  }

  /** Entries outside 0 to 1 are errors, so cutting them off brings the result nearer the truth. */
  private void emit() {
    Audit.distribution(present, work.tolerance());
    work.accepted(Math.max(error, Math.ulp(1.0)));
    results.accept(present.map(p -> Math.max(0, Math.min(1, p))));
  }
}
