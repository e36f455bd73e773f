package org.eulersparse.internal.walk;

import java.util.Locale;
import java.util.function.Consumer;
import org.eulersparse.internal.factor.Factor;

/** The settings of some solves, and a count of what they have cost. */
final class Work {
  /** However small the blocks, a task may hold this many arcs. */
  private static final int LEAST_TASK = 1 << 12;

  private final double tolerance;
  private final long seed;
  private final int taskArcs;
  private final Consumer<String> listener;
  private long passes;
  private int factors;
  private long factorArcs;
  private double error;

  /**
   * @param listener is told of each factor and each cycle
   */
  Work(double tolerance, long seed, int blockArcs, Consumer<String> listener) {
    this.tolerance = tolerance;
    this.seed = seed;
    this.taskArcs = Math.max(blockArcs, LEAST_TASK);
    this.listener = listener;
  }

  double tolerance() {
    return tolerance;
  }

  long seed() {
    return seed;
  }

  int taskArcs() {
    return taskArcs;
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
    listener.accept(String.format(Locale.ROOT, "pass %d: error %.1e", passes, estimate));
  }

  void accepted(double estimate) {
    error = Math.max(error, estimate);
  }

  MarkovChain.Statistics statistics() {
    return new MarkovChain.Statistics(passes, factors, factorArcs, error);
  }
}
