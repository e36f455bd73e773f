package org.eulersparse.internal.walk;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eulersparse.internal.factor.Factor;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.run.Tuning;

/** The settings of some solves, and a count of what they have cost. */
final class SolveContext {
  /** However small the blocks, a task may hold this many arcs. */
  private static final int LEAST_TASK = 1 << 12;

  private final double tolerance;
  private final double floor;
  private final long seed;
  private final int taskArcs;
  private final int mostTaskArcs;
  private final Consumer<String> listener;
  private long passes;
  private int factors;
  private long factorArcs;
  private double error;

  /**
   * @param listener is told of each factor and each cycle
   */
  SolveContext(
      double tolerance, double floor, long seed, Tuning tuning, Consumer<String> listener) {
    this.tolerance = tolerance;
    this.floor = floor;
    this.seed = seed;
    this.taskArcs = Math.max(tuning.blockArcs(), LEAST_TASK);
    this.mostTaskArcs = Math.max(tuning.leftoverArcs(), taskArcs);
    this.listener = listener;
  }

  double tolerance() {
    return tolerance;
  }

  /** A probability below this need only be right to this times the tolerance. */
  double floor() {
    return floor;
  }

  /** A probability below this is given as 0. */
  double negligible() {
    return floor * tolerance / 4;
  }

  long seed() {
    return seed;
  }

  int taskArcs() {
    return taskArcs;
  }

  /** What a task may hold when nothing else helps. */
  int mostTaskArcs() {
    return mostTaskArcs;
  }

  long passes() {
    return passes;
  }

  void passed() {
    passes++;
  }

  void factored(Factor factor) {
    factors++;
    factorArcs = Math.max(factorArcs, factor.quality().entries());
    listener.accept(
        String.format(
            Locale.ROOT,
            "factor %d: %,d entries in %d levels",
            factors,
            factor.quality().entries(),
            factor.levels()));
  }

  void measured(double estimate) {
    tell(String.format(Locale.ROOT, "error %.1e", estimate));
  }

  /** Tells the listener how far the work has come. */
  void tell(String detail) {
    listener.accept("pass " + passes + ": " + detail);
  }

  void accepted(double estimate) {
    error = Math.max(error, estimate);
  }

  /** A persisted solution, and the largest relative error that was estimated on the way to it. */
  record Estimate(Panel x, double error) {}

  /**
   * Runs solves that are only a step towards an answer, and whose errors the caller accounts for.
   */
  Estimate apart(Supplier<Panel> solves) {
    double outer = error;
    error = 0;
    try {
      return new Estimate(solves.get(), error);
    } finally {
      error = outer;
    }
  }

  MarkovChain.Statistics statistics() {
    return new MarkovChain.Statistics(passes, factors, factorArcs, error);
  }
}
