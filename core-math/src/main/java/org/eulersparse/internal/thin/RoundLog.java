package org.eulersparse.internal.thin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.TimeLeft.Work;
import org.jspecify.annotations.Nullable;

/** Numbers the rounds of one run, gives each its seed, and records and checkpoints its result. */
public final class RoundLog {
  private final LongUnaryOperator outputArcs;
  private final long seed;
  private final @Nullable Progress progress;
  private final @Nullable Checkpoints checkpoints;
  private final List<Figures.Round> rounds = new ArrayList<>();

  /** The source of seeds inside a running round. */
  private @Nullable SplittableRandom inner;

  /** A log that nobody reads, for thinning that is a step of another computation. */
  public static RoundLog silent(long seed) {
    RoundLog log = new RoundLog(arcs -> arcs, seed, null, null);
    log.inner = new SplittableRandom(seed);
    return log;
  }

  /** The log of a run whose output has {@code outputArcs(k)} arcs when k are left. */
  public RoundLog(
      LongUnaryOperator outputArcs,
      long seed,
      @Nullable Progress progress,
      @Nullable Checkpoints checkpoints) {
    this.outputArcs = outputArcs;
    this.seed = seed;
    this.progress = progress;
    this.checkpoints = checkpoints;
  }

  /** The rounds so far, those that were later given up included. */
  public List<Figures.Round> rounds() {
    return List.copyOf(rounds);
  }

  /** Whether the run goes on from state that an older version made without budgets. */
  public boolean predatesBudgets() {
    return checkpoints != null && checkpoints.predatesBudgets();
  }

  /** Whether the run goes on from state whose numbering has no round that averages. */
  public boolean predatesAveraging() {
    return checkpoints != null && checkpoints.predatesAveraging();
  }

  /** Says what the running round is doing. */
  public void report(String stage, String step) {
    if (progress != null) {
      progress.stage(stage, "round " + (rounds.size() + 1) + ", " + step);
    }
  }

  /** Says that a step of the method has ended. */
  public void finished(Work work) {
    if (progress != null) {
      progress.finished(work);
    }
  }

  /**
   * Runs a round, or loads it if an interrupted run finished it. A round inside another is part of
   * the outer one.
   *
   * @param compute makes persisted arcs from a seed, and changes nothing that later rounds depend
   *     on
   */
  public Arcs round(LongFunction<Arcs> compute) {
    if (inner != null) {
      return compute.apply(inner.nextLong());
    }
    return logged(
        (name, own) -> Objects.requireNonNull(checkpoints).arcs(name, () -> compute.apply(own)),
        arcs -> arcs);
  }

  /** The same for a round that hands on a panel as well. */
  public Checkpoints.State roundWithMemory(LongFunction<Checkpoints.State> compute) {
    return logged(
        (name, own) -> Objects.requireNonNull(checkpoints).state(name, () -> compute.apply(own)),
        Checkpoints.State::arcs);
  }

  private <T> T logged(BiFunction<String, Long, T> stage, Function<T, Arcs> arcs) {
    long start = System.nanoTime();
    SplittableRandom seeds = new SplittableRandom(Hashing.mix(seed, rounds.size()));
    inner = seeds;
    try {
      T result = stage.apply("round-" + (rounds.size() + 1), seeds.nextLong());
      if (rounds.isEmpty()) {
        finished(Work.THIN);
      }
      rounds.add(
          new Figures.Round(
              outputArcs.applyAsLong(arcs.apply(result).count()),
              (System.nanoTime() - start) / 1e9));
      return result;
    } finally {
      inner = null;
    }
  }
}
