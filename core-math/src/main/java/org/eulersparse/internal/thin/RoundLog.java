package org.eulersparse.internal.thin;

import java.util.ArrayList;
import java.util.List;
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
  private final Progress progress;
  private final Checkpoints checkpoints;
  private final List<Figures.Round> rounds = new ArrayList<>();

  private String stagePrefix = "round-";

  /** The source of seeds inside a running round. */
  private @Nullable SplittableRandom inner;

  /** The log of a run whose output has {@code outputArcs(k)} arcs when k are left. */
  public RoundLog(
      LongUnaryOperator outputArcs, long seed, Progress progress, Checkpoints checkpoints) {
    this.outputArcs = outputArcs;
    this.seed = seed;
    this.progress = progress;
    this.checkpoints = checkpoints;
  }

  /** The rounds so far, those that were later given up included. */
  public List<Figures.Round> rounds() {
    return List.copyOf(rounds);
  }

  /** Says what the running round is doing. */
  public void report(String stage, String step) {
    progress.stage(stage, "round " + (rounds.size() + 1) + ", " + step);
  }

  /** Says that a step of the method has ended. */
  public void finished(Work work) {
    progress.finished(work);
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
    return logged((name, own) -> checkpoints.arcs(name, () -> compute.apply(own)), arcs -> arcs);
  }

  /**
   * A round that repairs a method's result. It and all later ones are stored under other names: an
   * interrupted run of a release without repairs may have stored other rounds of these numbers.
   */
  public Arcs repair(LongFunction<Arcs> compute) {
    stagePrefix = "repaired-round-";
    return round(compute);
  }

  /** A round that hands on a panel as well. */
  public Checkpoints.State roundWithMemory(LongFunction<Checkpoints.State> compute) {
    return logged(
        (name, own) -> checkpoints.state(name, () -> compute.apply(own)), Checkpoints.State::arcs);
  }

  private <T> T logged(BiFunction<String, Long, T> stage, Function<T, Arcs> arcs) {
    long start = System.nanoTime();
    SplittableRandom seeds = new SplittableRandom(Hashing.mix(seed, rounds.size()));
    inner = seeds;
    try {
      T result = stage.apply(stagePrefix + (rounds.size() + 1), seeds.nextLong());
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
