package org.eulersparse.internal.guided;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.thin.CapRule;
import org.eulersparse.internal.thin.LeverageHistogram;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/**
 * The guide for graphs of many vertices, whose error is the worst of more spots than any few
 * directions can watch.
 *
 * <p>Each vertex has a budget of variance, from one bound on the error for all. Before each round
 * the {@link Prices} are corrected for the changes that were really made, and the bound is moved to
 * where the caps just reach the final size. That takes passes over the arcs but no solve. All arcs
 * carry their {@link Sensitivity} from start to finish. The tracked directions are not used: they
 * are far noisier than the sums of the changes.
 */
final class Budgets implements Guide {
  /** The columns of the memory: those of the prices, and the bound. */
  private static final int COLUMNS = Prices.COLUMNS + 1;

  // The passes that correct the prices before the first round, and before each later one.
  private static final int FIRST_PASSES = 24;
  private static final int PASSES = 4;

  private static final double FIRST_BOUND = 0.3;

  /** A size that needs a higher bound is about the smallest, and only a threshold reaches it. */
  private static final double MOST_BOUND = 2;

  /** A pass moves the logarithm of the bound this part of the way. More would oscillate. */
  private static final double DAMPING = 0.5;

  /** A last round that leaves too many arcs raises the bound at least this much. */
  private static final double LEAST_RAISE = 1.01;

  private final Rounds rounds;
  private final Arcs whole;
  private final Supplier<Arcs> sketch;
  private final long target;
  private final boolean undirected;
  private Panel rows;
  private double bound = FIRST_BOUND;

  /**
   * Budgets for keeping {@code target} of the arcs of {@code whole}.
   *
   * @param sketch gives those arcs with their sensitivities, which stay open; a resumed run may
   *     need none
   */
  Budgets(Rounds rounds, Arcs whole, Supplier<Arcs> sketch, long target, boolean undirected) {
    this.rounds = rounds;
    this.whole = whole;
    this.sketch = sketch;
    this.target = target;
    this.undirected = undirected;
    this.rows = Prices.initial(whole.vertexSet());
  }

  @Override
  public Arcs start(Arcs from) {
    plan(from, FIRST_PASSES - PASSES, true);
    return withSensitivities(from);
  }

  @Override
  public Arcs whole() {
    return sensitivities();
  }

  @Override
  public Arcs pivot(Arcs from, long size) {
    plan(from, PASSES, true);
    Arcs arcs = round(from, size - target);
    for (int boost = 1; size == target && arcs.count() > target; boost *= 2) {
      if (bound >= MOST_BOUND) {
        return Scope.replace(arcs, new ThresholdThinning(rounds).thin(arcs, target));
      }
      double raise = Math.max(LEAST_RAISE, shortfall((double) arcs.count()));
      bound = Math.min(MOST_BOUND, bound * StrictMath.pow(raise, boost));
      plan(arcs, PASSES, false);
      arcs = round(arcs, 0);
    }
    return arcs;
  }

  @Override
  public Arcs weigh(Arcs arcs) {
    Prices prices = new Prices(bound, undirected);
    return Pass.rewrite(
        arcs, rows, (i, tile, own) -> tile.withImportance(prices.importances(tile, own)));
  }

  @Override
  public Arcs finish(Arcs arcs) {
    Arcs plain =
        arcs.zip(whole, (i, own, all) -> own.withResistance(own.valuesIn(all, all::resistance)));
    return Scope.replace(arcs, plain.persist());
  }

  @Override
  public Panel memory() {
    double value = bound;
    return Panel.beside(rows, Panel.of(rows.vertexSet(), 1, (vertex, column) -> value));
  }

  @Override
  public Panel restore(Panel memory) {
    int others = memory.width() - COLUMNS;
    rows = Scope.replace(rows, memory.columns(others, Prices.COLUMNS).persist());
    bound = memory.column(others + Prices.COLUMNS).max();
    return memory.columns(0, others);
  }

  @Override
  public void close() {
    rows.close();
  }

  /** Sets the prices for thinning the whole graph, as if that were to be done in one round. */
  void planWhole() {
    plan(whole, FIRST_PASSES, true);
  }

  /** The persisted {@link Prices#loads} of a sparsifier, as a source and as a target. */
  Panel loads(Arcs thinned) {
    Arcs changes =
        sensitivities()
            .zip(
                thinned,
                (i, all, left) -> {
                  double[] by = all.weightsIn(left);
                  Arrays.setAll(by, arc -> (by[arc] - all.weight(arc)) * all.sensitivity(arc));
                  return all.withWeight(by);
                });
    Prices prices = new Prices(bound, undirected);
    try (Panel sums =
        Pass.apply(changes, rows, Pass.Output.sums(2, Pass.Ends.BOTH), prices::sumVariances)) {
      return Panel.compute(2, (first, in, out) -> prices.loads(in[0], in[1], out), rows, sums)
          .persist();
    }
  }

  /** A persisted copy of some of the arcs, with their sensitivities. */
  Arcs withSensitivities(Arcs from) {
    return from.zip(
            sensitivities(),
            (i, own, all) -> own.withSensitivity(own.valuesIn(all, all::sensitivity)))
        .persist();
  }

  /** All arcs with their sensitivities. */
  Arcs sensitivities() {
    return sketch.get();
  }

  /**
   * One round of pivots, which closes the old arcs. The caps are scaled down so that {@code later}
   * of the removals that they allow are left to later rounds.
   */
  private Arcs round(Arcs arcs, long later) {
    long surplus = arcs.count() - target;
    return withImportances(
        arcs,
        weighed -> {
          LeverageHistogram fills = LeverageHistogram.of(weighed);
          double scale = later > 0 ? Math.min(1, fills.threshold(fills.survivors(1) + later)) : 1;
          return rounds.logged(weighed, new CapRule(scale, 0), surplus);
        });
  }

  /** Corrects the prices for the present arcs, and the bound too if {@code free}. */
  private void plan(Arcs arcs, int passes, boolean free) {
    Arcs all = sensitivities();
    rounds.log().report("steer", "set budgets");
    try (Shards<Prices.ArcChanges> changes = changes(all, arcs)) {
      for (int left = passes - 1; left >= 0; left--) {
        boolean gains = left >= passes / 4;
        try (Panel sums =
            Pass.apply(
                all.tiling(),
                changes,
                rows,
                Pass.Ends.BOTH,
                Pass.Output.sums(2 * Prices.SUMS, Pass.Ends.BOTH),
                new Prices(bound, undirected)::sum)) {
          double scale = free && left > 0 ? moveBound(arcs.count(), sums) : 1;
          Panel.Fill correct = (first, in, out) -> Prices.correct(in[0], in[1], scale, gains, out);
          rows = Scope.replace(rows, Panel.compute(Prices.COLUMNS, correct, rows, sums).persist());
        }
      }
    }
  }

  /**
   * Moves the bound toward the one that meets the target, and returns a factor for the prices. With
   * it the caps move only as far as the size must: a nearly whole graph would swing otherwise.
   */
  private double moveBound(long count, Panel sums) {
    Panel.Summary removals = (first, in) -> new double[] {Prices.removals(in[0])};
    double expected = Math.max(1, count - Panel.reduce(Reduction.SUM, removals, sums)[0]);
    double before = bound;
    bound = Math.min(MOST_BOUND, bound * StrictMath.pow(shortfall(expected), DAMPING));
    double caps = StrictMath.pow(Math.max(0.25, Math.min(4, expected / target)), DAMPING);
    return bound < MOST_BOUND ? StrictMath.pow(bound / before / caps, 2) : 1;
  }

  /**
   * The factor on the error between one size and the target, within 1/2 and 2. With k of m arcs
   * left, the squared error goes by {@code 1/k - 1/m}.
   */
  private double shortfall(double size) {
    double all = 1.0 / whole.count();
    double squared = (1.0 / target - all) / Math.max(0, 1 / size - all);
    return Math.max(0.5, Math.min(2, Math.sqrt(squared)));
  }

  /** The arcs that have changed or still may, persisted in the tiling of the whole graph. */
  private Shards<Prices.ArcChanges> changes(Arcs sensitive, Arcs arcs) {
    try (Panel outAndIn = Degrees.counts(arcs)) {
      Panel counts = undirected ? outAndIn.column(0).plus(outAndIn.column(1), 1) : outAndIn;
      int asTarget = counts.width() - 1;
      return sensitive
          .tiling()
          .read(
              sensitive
                  .tiles()
                  .zip(sensitive.tilesLike(arcs), (i, all, left) -> List.of(all, left)),
              counts,
              Pass.Ends.BOTH,
              (i, tiles, own) -> changes(tiles.get(0), tiles.get(1), own, asTarget))
          .persist();
    }
  }

  private static Prices.ArcChanges changes(Tile all, Tile left, TileRows counts, int asTarget) {
    double[] now = all.weightsIn(left);
    IntPredicate mayMove =
        arc ->
            now[arc] > 0
                && counts.ofSource(all.src(arc), 0) > 1
                && counts.ofTarget(all.dst(arc), asTarget) > 1;
    int[] chosen = all.where(arc -> now[arc] != all.weight(arc) || mayMove.test(arc));
    double[] weight = new double[chosen.length];
    double[] before = new double[chosen.length];
    boolean[] movable = new boolean[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      int arc = chosen[i];
      weight[i] = now[arc] * all.sensitivity(arc);
      before[i] = all.leverage(arc);
      movable[i] = mayMove.test(arc);
    }
    return new Prices.ArcChanges(
        Tile.of(
            Primitives.select(all.sources(), chosen),
            Primitives.select(all.targets(), chosen),
            weight),
        before,
        movable);
  }
}
