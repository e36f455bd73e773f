package org.eulersparse.internal.reduce;

import java.util.Arrays;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.ArcStatistics;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.walk.MarkovChain;
import org.jspecify.annotations.Nullable;

/**
 * An Eulerian graph whose Schur complement is the reduced graph within its strong components, under
 * {@code --balance stationary}.
 *
 * @param arcs persisted, without loops, in the components that have two terminals or more
 * @param scales what each terminal's row was multiplied by
 * @param weights what each terminal sends to the terminals of its component, itself included
 */
record ComponentFlows(Arcs arcs, double[] scales, double[] weights) implements Persisted {
  /** The solver gives the digits of a stationary probability down to somewhat below this. */
  private static final double LEAST_PROBABILITY = 1e-95;

  /**
   * @param components a persisted column that is equal exactly within each strong component
   * @param sharing the number of terminals in each vertex's component
   * @param back each vertex's chance to reach one of them without leaving; null if none can leave
   */
  static ComponentFlows of(
      Assignment job, Panel components, Panel sharing, @Nullable Panel back, double tolerance) {
    Terminals terminals = job.terminals();
    try (Scope scope = new Scope()) {
      Arcs inside = StrongComponents.inside(job.arcs(), components);
      Arcs returning =
          scope.own((back == null ? inside : Arrivals.weighted(inside, back)).persist());
      double[] weights = terminals.read(scope.own(Degrees.weights(returning)).column(0));
      Arcs moves =
          scope.own(
              Arrivals.from(returning, sharing.map(count -> count - 1))
                  .map((i, tile) -> tile.filter(arc -> tile.src(arc) != tile.dst(arc)))
                  .persist());
      Panel degrees = scope.own(Degrees.weights(moves));
      ArcStatistics given = job.graph().statistics();
      // Only sums of integers show for certain that no weak cut is out of balance.
      boolean eulerian =
          moves.count() == 0
              || job.graph().undirected()
              || given.symmetric()
              || (back == null
                  && given.integral()
                  && given.totalWeight() < 0x1p53
                  && Degrees.imbalance(degrees).max() == 0);
      double unit = Math.scalb(1.0, -Math.getExponent(given.heaviest()));
      Panel scale =
          eulerian
              ? degrees.column(0).map(weight -> unit)
              : scope.own(stationaryScale(job, moves, tolerance));
      Panel tooRare =
          scale
              .times(degrees.column(0))
              .combine(sharing, (flow, count) -> count > 1 && flow < LEAST_PROBABILITY ? 1 : 0);
      if (Arrays.stream(terminals.read(tooRare)).sum() > 0) {
        throw SparseReduction.tooStiff();
      }
      return new ComponentFlows(scaled(moves, scale).persist(), terminals.read(scale), weights);
    }
  }

  /** The persisted scales of the rows that turn persisted arcs into their stationary flow. */
  static Panel stationaryScale(Assignment job, Arcs arcs, double tolerance) {
    try (MarkovChain chain = job.chain(arcs, tolerance, false);
        Panel probabilities = chain.stationary();
        Panel degrees = Degrees.weights(arcs)) {
      return probabilities.dividedBy(degrees.column(0)).persist();
    }
  }

  /** A view of the arcs under the scales of their rows, without the vertices that have none. */
  static Arcs scaled(Arcs arcs, Panel scale) {
    return Pass.rewrite(
        arcs,
        scale,
        (i, tile, rows) ->
            tile.reweighted(
                arc ->
                    rows.ofTarget(tile.dst(arc), 0) > 0
                        ? tile.weight(arc) * rows.ofSource(tile.src(arc), 0)
                        : 0));
  }

  @Override
  public void close() {
    arcs.close();
  }
}
