package org.eulersparse.internal.run;

import java.io.Serializable;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.cycles.CycleDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The choices that decide a run's result. Immutable; start from {@link #DEFAULT}.
 *
 * @param decomposition for toggle and colour; null lets them choose by size
 */
public record Options(
    Goal goal,
    Method method,
    Effort effort,
    Cycles cycles,
    Balance balance,
    double damping,
    boolean undirected,
    long seed,
    @Nullable CycleDecomposition decomposition)
    implements Serializable {

  public static final Options DEFAULT =
      new Options(
          new Goal.Epsilon(0.25),
          Method.GUIDED,
          Effort.NORMAL,
          Cycles.ALTERNATING,
          Balance.AUTO,
          0.85,
          false,
          1,
          null);

  public Options {
    if (!(damping > 0 && damping < 1)) {
      throw new BadInputException("--damping must lie between 0 and 1, but is " + damping + ".");
    }
  }

  public Options with(Goal value) {
    return new Options(
        value, method, effort, cycles, balance, damping, undirected, seed, decomposition);
  }

  public Options with(Method value) {
    return new Options(
        goal, value, effort, cycles, balance, damping, undirected, seed, decomposition);
  }

  public Options with(Effort value) {
    return new Options(
        goal, method, value, cycles, balance, damping, undirected, seed, decomposition);
  }

  public Options with(Cycles value) {
    return new Options(
        goal, method, effort, value, balance, damping, undirected, seed, decomposition);
  }

  public Options with(Balance value) {
    return new Options(
        goal, method, effort, cycles, value, damping, undirected, seed, decomposition);
  }

  public Options with(CycleDecomposition value) {
    return new Options(goal, method, effort, cycles, balance, damping, undirected, seed, value);
  }

  public Options withDamping(double value) {
    return new Options(
        goal, method, effort, cycles, balance, value, undirected, seed, decomposition);
  }

  public Options withUndirected(boolean value) {
    return new Options(goal, method, effort, cycles, balance, damping, value, seed, decomposition);
  }

  public Options withSeed(long value) {
    return new Options(
        goal, method, effort, cycles, balance, damping, undirected, value, decomposition);
  }
}
