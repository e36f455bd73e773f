package org.eulersparse.internal.guided;

import java.util.List;
import java.util.function.IntPredicate;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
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
 * here carry their {@link Sensitivity} in place of their resistance.
 */
final class Budgets implements Guide {
  /** The columns of the memory: those of the prices, and the bound. */
  static final int COLUMNS = Prices.COLUMNS + 1;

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
  private final long target;
  private final boolean undirected;
  private Panel rows;
  private double bound;

  /** Goes on from a {@link #memory}, toward {@code target} of the arcs of {@code whole}. */
  Budgets(Rounds rounds, Arcs whole, long target, boolean undirected, Panel memory) {
    this.rounds = rounds;
    this.whole = whole;
    this.target = target;
    this.undirected = undirected;
    this.rows = memory.columns(0, Prices.COLUMNS).persist();
    this.bound = memory.column(Prices.COLUMNS).max();
  }

  /** Budgets for the way from some of the arcs to the target. */
  static Budgets fresh(Rounds rounds, Arcs whole, long target, boolean undirected, Arcs from) {
    Budgets budgets =
        new Budgets(
            rounds,
            whole,
            target,
            undirected,
            memory(Prices.initial(whole.vertexSet()), FIRST_BOUND));
    budgets.plan(from, FIRST_PASSES - PASSES, true);
    return budgets;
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
  public void observe(ErrorSubspace.Directions directions) {
    // A few directions are far noisier than the sums of the changes, which the next plan reads.
  }

  @Override
  public Panel memory() {
    return memory(rows, bound);
  }

  @Override
  public void close() {
    rows.close();
  }

  private static Panel memory(Panel rows, double bound) {
    return Panel.beside(rows, Panel.of(rows.vertexSet(), 1, (vertex, column) -> bound));
  }

  /** Pivots to so much of the caps that some arcs are left for later, and closes the old arcs. */
  private Arcs round(Arcs arcs, long later) {
    try (arcs;
        Arcs weighed = weigh(arcs).persist()) {
      LeverageHistogram fills = LeverageHistogram.of(weighed);
      CapRule rule =
          new CapRule(Math.min(1, later > 0 ? fills.threshold(fills.survivors(1) + later) : 1), 0);
      try (Arcs thinned =
          rounds.log().round(seed -> rounds.run(weighed, rule, arcs.count() - target, seed))) {
        return thinned.map((i, tile) -> tile.withoutImportance()).persist();
      }
    }
  }

  /** Corrects the prices for the present arcs, and the bound too if it is free. */
  private void plan(Arcs arcs, int passes, boolean free) {
    rounds.log().report("steer", "set budgets");
    try (Shards<Prices.Entries> entries = entries(arcs)) {
      for (int left = passes - 1; left >= 0; left--) {
        boolean gains = left >= passes / 4;
        try (Panel sums =
            Pass.apply(
                whole.tiling(),
                entries,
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

  /** The persisted entries, in the tiling of the whole graph. */
  private Shards<Prices.Entries> entries(Arcs arcs) {
    int asTarget = undirected ? 0 : 1;
    try (Panel counts =
        Pass.emit(
            arcs,
            Pass.Output.sums(2, Pass.Ends.BOTH),
            (tile, out) -> {
              for (int arc = 0; arc < tile.size(); arc++) {
                out.rows()[out.row(tile.src()[arc])]++;
                out.columns()[out.column(tile.dst()[arc]) + asTarget]++;
              }
            })) {
      return whole
          .tiling()
          .read(
              whole.tiles().zip(whole.tilesLike(arcs), (i, all, left) -> List.of(all, left)),
              counts,
              Pass.Ends.BOTH,
              (i, tiles, own) -> entries(tiles.get(0), tiles.get(1), own, asTarget))
          .persist();
    }
  }

  private static Prices.Entries entries(Tile all, Tile left, TileRows counts, int asTarget) {
    double[] now = all.weightsIn(left);
    IntPredicate mayMove =
        arc ->
            now[arc] > 0
                && counts.ofSource(all.src()[arc], 0) > 1
                && counts.ofTarget(all.dst()[arc], asTarget) > 1;
    int[] chosen = all.where(arc -> now[arc] != all.weight()[arc] || mayMove.test(arc));
    double[] weight = new double[chosen.length];
    double[] before = new double[chosen.length];
    boolean[] movable = new boolean[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      int arc = chosen[i];
      weight[i] = now[arc] * all.resistance()[arc];
      before[i] = all.leverage(arc);
      movable[i] = mayMove.test(arc);
    }
    return new Prices.Entries(
        new Tile(
            Primitives.select(all.src(), chosen), Primitives.select(all.dst(), chosen), weight),
        before,
        movable);
  }
}
