package org.eulersparse.internal.thin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.eulersparse.Cycles;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Stages;
import org.eulersparse.internal.measure.SpectralError;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.Solver;
import org.jspecify.annotations.Nullable;

/** One run on one flow: what its rounds need, and the record of them. */
public final class Job {
  private final Flow flow;
  private final Solver solver;
  private final Options options;
  private final Tuning tuning;
  private final Progress progress;
  private final Stages stages;
  private final List<Figures.Round> rounds = new ArrayList<>();
  private final Map<Arcs, Figures.Measurement> measured = new WeakHashMap<>();

  /** The source of seeds inside a running round. */
  private @Nullable SplittableRandom inner;

  public Job(
      Flow flow, Solver solver, Options options, Tuning tuning, Progress progress, Stages stages) {
    this.flow = flow;
    this.solver = solver;
    this.options = options;
    this.tuning = tuning;
    this.progress = progress;
    this.stages = stages;
  }

  public Flow flow() {
    return flow;
  }

  public Solver solver() {
    return solver;
  }

  public Options options() {
    return options;
  }

  public Tuning tuning() {
    return tuning;
  }

  /** The rounds so far, those that were later given up included. */
  public List<Figures.Round> rounds() {
    return List.copyOf(rounds);
  }

  /** The graph in which cycles are sought. */
  public Block.Shape shape() {
    if (flow.graph().undirected()) {
      return Block.Shape.EVEN;
    }
    return options.cycles() == Cycles.ANY ? Block.Shape.ANY : Block.Shape.ALTERNATING;
  }

  /** Says what the running round is doing. */
  public void report(String stage, String step) {
    progress.stage(stage, "round " + (rounds.size() + 1) + ", " + step);
  }

  /**
   * Runs a round, or loads it if an earlier run of the job finished it. A round inside another is
   * part of the outer one.
   *
   * @param compute makes kept arcs from a seed, and changes nothing that later rounds depend on
   */
  public Arcs round(LongFunction<Arcs> compute) {
    if (inner != null) {
      return compute.apply(inner.nextLong());
    }
    return logged((name, seed) -> stages.arcs(name, () -> compute.apply(seed)), arcs -> arcs);
  }

  /** The same for a round that hands on a panel of the given width as well. */
  public Stages.State round(int width, LongFunction<Stages.State> compute) {
    return logged(
        (name, seed) -> stages.state(name, width, () -> compute.apply(seed)), Stages.State::arcs);
  }

  private <T> T logged(BiFunction<String, Long, T> stage, Function<T, Arcs> arcs) {
    double start = progress.seconds();
    SplittableRandom seeds = new SplittableRandom(Hashing.mix(options.seed(), rounds.size()));
    inner = seeds;
    try {
      T result = stage.apply("round-" + (rounds.size() + 1), seeds.nextLong());
      rounds.add(
          new Figures.Round(
              flow.outputArcs(arcs.apply(result).count()), progress.seconds() - start));
      return result;
    } finally {
      inner = null;
    }
  }

  /** The error of kept arcs against the flow. Asking again costs nothing. */
  public Figures.Measurement measure(Arcs thinned) {
    return measured.computeIfAbsent(
        thinned,
        arcs -> {
          progress.stage(
              "measure", String.format(Locale.ROOT, "%,d arcs", flow.outputArcs(arcs.count())));
          return SpectralError.of(
              solver,
              arcs,
              flow.graph().undirected(),
              null,
              Hashing.mix(options.seed(), "measure"));
        });
  }
}
