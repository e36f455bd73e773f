package org.eulersparse.internal.paper;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.thin.BlockResult;
import org.eulersparse.internal.thin.Candidates;
import org.eulersparse.internal.thin.Rounds;

/** The loop of Algorithm 4, on a graph that one thread holds. */
record ColourRounds(
    Flow flow,
    Rounds rounds,
    Tile graph,
    CycleFinder finder,
    PartialColour partialColour,
    SplittableRandom seeds) {
  /** Partial cycles are coloured further once they hold one arc in this many. */
  private static final int CROWDED = 16;

  /** How far below the target a round may land. One that goes further is tried again. */
  private static final double SLACK = 0.015;

  /**
   * Within this multiple of the target, pivots finish the job if their cycles alternate. A level
   * past the planned last would double the changes allowed, to remove only a few arcs.
   */
  private static final double NEAR = 1.2;

  /** A bound for tiny graphs, on which a round may keep missing the size. */
  private static final int MOST_ROUNDS = 64;

  /** Weights with about {@code target} arcs, or more if the cycles run out. */
  double[] run(double[] weights, LeverageLevel first, long target) {
    ColouredGraph state = new ColouredGraph(weights, Colouring.EMPTY);
    LeverageLevel level = first;
    double least = target * (1 - SLACK);
    for (int round = 0; round < MOST_ROUNDS && state.arcs() > target; round++) {
      long arcs = state.arcs();
      if (level.threshold() > 16.0 * flow.arcs().vertexSet().vertices() / arcs) {
        break;
      }
      report(arcs);
      long partial = state.partial().mass();
      ColouredGraph next;
      if (CROWDED * partial > arcs && partial / 4 < arcs - target) {
        next = ColourSparsifyCycle.run(state, partialColour);
      } else if (level.threshold() > first.last()
          && arcs < NEAR * target
          && rounds.shape() != CycleShape.ANY) {
        break;
      } else {
        ColouredGraph rounded = rounded(state, level.times(0.5));
        state = rounded.arcs() >= target ? rounded : state;
        List<Cycle> all = cycles(state, level);
        List<Cycle> some = enough(all, state, state.arcs() - (target + least) / 2);
        next = ColourSparsifyGraph.run(state, some, partialColour);
        level = some.size() == all.size() ? level.times(2) : level;
      }
      state = next.arcs() >= least ? next : state;
    }
    return ColourWeights.addedTo(
        state.whole(), partialColour.settle(state.partial(), state.whole()));
  }

  private void report(long arcs) {
    rounds
        .log()
        .report("thin", String.format(Locale.ROOT, "colour %,d arcs", flow.outputArcs(arcs)));
    // Only an engine's own operations notice that the run was cancelled.
    flow.arcs().tiles().collect((i, tile) -> i);
  }

  /** The first cycles, as many as are expected to remove a number of arcs. */
  private static List<Cycle> enough(List<Cycle> cycles, ColouredGraph state, double removals) {
    double[] weights = state.weights();
    double expected = 0;
    int count = 0;
    for (; count < cycles.size() && expected < removals; count++) {
      Cycle cycle = cycles.get(count);
      expected += (cycle.removedBy(1, weights) + cycle.removedBy(-1, weights)) / 2.0;
    }
    return cycles.subList(0, count);
  }

  private ColouredGraph rounded(ColouredGraph state, LeverageLevel level) {
    GridRounding rule = new GridRounding(level);
    Tile whole = graph.withWeight(state.whole());
    Candidates candidates = rule.filter(whole);
    BlockResult result = rule.run(candidates, block(candidates.pieces()));
    return new ColouredGraph(rule.weights(whole, result.all()), state.partial());
  }

  private List<Cycle> cycles(ColouredGraph state, LeverageLevel level) {
    int[] arcs = admitted(state, level);
    return finder
        .find(block(graph.withWeight(state.whole()).select(arcs)), level.threshold())
        .stream()
        .map(cycle -> cycle.within(arcs))
        .toList();
  }

  private int[] admitted(ColouredGraph state, LeverageLevel level) {
    Tile whole = graph.withWeight(state.whole());
    return whole.where(arc -> level.admits(whole, arc));
  }

  private Block block(Tile arcs) {
    long seed = seeds.nextLong();
    return new Block(arcs, CycleGraph.of(arcs, rounds.shape(), seed), Long.MAX_VALUE, true, seed);
  }
}
