package org.eulersparse.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;

/** One sparsification of a test graph. */
public record Run(List<Arc> input, List<Arc> output, Figures.Sparsification figures) {
  public static final Options FAST = Options.DEFAULT.with(Options.EFFORT, Effort.FAST);

  public static Pipeline pipeline(Engine engine, Tuning tuning) {
    return new Pipeline(
        engine, tuning, new Progress(engine, (stage, detail) -> {}), StageStore.NONE);
  }

  /** Runs on the memory engine with the default tuning. */
  public static Run of(List<Arc> input, Options options) {
    return of(new MemoryEngine(), Tuning.DEFAULT, 1, input, options);
  }

  /** Runs on an engine, and closes it. */
  public static Run of(Engine engine, Tuning tuning, int parts, List<Arc> input, Options options) {
    try (engine) {
      Pipeline pipeline = pipeline(engine, tuning);
      Sparsified result =
          pipeline.sparsify(
              pipeline.index(Arc.load(engine, input, parts), options.undirected()), options);
      return new Run(input, Arc.list(result.arcs()), result.figures());
    }
  }

  /**
   * Asserts the promises on arcs, components, degrees, error and size against {@link Dense}, and
   * returns the true error.
   */
  public double assertPromises() {
    Options options = figures.options();
    Balance mode = figures.balancing().mode();
    List<Arc> after = options.undirected() ? TestGraphs.bothWays(output) : output;
    Dense.Verdict verdict =
        new Dense(
                options.undirected() ? TestGraphs.bothWays(input) : input, mode, options.damping())
            .judge(after);
    assertThat(verdict.newArcs()).isZero();
    assertThat(after).allMatch(arc -> arc.weight() > 0 && Double.isFinite(arc.weight()));
    assertThat(after.stream().map(Arc::pair).distinct().count())
        .isEqualTo(after.size())
        .isEqualTo(figures.arcsOut());
    assertThat(TestGraphs.strongComponents(after))
        .isEqualTo(
            TestGraphs.strongComponents(options.undirected() ? TestGraphs.bothWays(input) : input));
    double balanced = mode == Balance.NONE || mode == Balance.DEGREES ? 1e-9 : 1e-6;
    assertThat(verdict.differenceDrift()).isLessThan(balanced);
    if (options.cycles() == Cycles.ALTERNATING) {
      assertThat(verdict.outDrift()).isLessThan(1e-9);
      assertThat(verdict.inDrift()).isLessThan(balanced);
      assertThat(mode == Balance.PAGERANK ? verdict.pageRankL1() : 0).isLessThan(1e-7);
    }
    assertThat(figures.error().converged()).isTrue();
    assertThat(figures.error().value())
        .isCloseTo(verdict.error(), within(0.02 * verdict.error() + 1e-9));
    if (options.goal() instanceof Goal.Epsilon epsilon) {
      assertThat(verdict.error()).isLessThanOrEqualTo(epsilon.error());
    } else {
      long all = figures.input().arcs();
      double asked =
          options.goal() instanceof Goal.Keep keep
              ? keep.fraction() * all
              : Math.min(all, ((Goal.MaxArcs) options.goal()).arcs());
      assertThat((double) figures.arcsOut()).isBetween(Math.floor(0.98 * asked) - 1, asked + 1e-9);
    }
    return verdict.error();
  }
}
