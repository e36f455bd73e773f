package org.eulersparse.internal.walk;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.Products;

/**
 * The walk as steps at a constant rate, some of which stay in place. Targets absorb.
 *
 * @param moves the chances of the steps to other vertices
 * @param stays the chance of staying at each vertex
 * @param rate steps in a unit of time: 1 for a walk in steps, and else the fastest rate of leaving
 */
record JumpChain(Arcs moves, Panel stays, double rate, SolveContext work) implements Persisted {
  /** Poisson weights below this share of the largest are left out. */
  private static final double TAIL = 1e-18;

  /** The listener hears of every so many steps. */
  private static final int TOLD = 256;

  /**
   * @param targets a persisted column, positive at the targets
   */
  static JumpChain of(Systems systems, Panel targets, boolean rates) {
    Panel moving = targets.map(mark -> mark > 0 ? 0 : 1);
    Panel exits = systems.exits().times(moving);
    double rate = rates ? Math.max(exits.max(), Double.MIN_NORMAL) : 1;
    Panel totals = systems.degree().map(degree -> rates ? rate : degree).times(moving);
    Arcs moves =
        Pass.rewrite(
            systems.arcs(),
            totals,
            Pass.Ends.SOURCES,
            (i, tile, own) ->
                tile.reweighted(
                    arc -> {
                      double total = own.ofSource(tile.src(arc), 0);
                      return total == 0 || tile.src(arc) == tile.dst(arc)
                          ? 0
                          : tile.weight(arc) / total;
                    }));
    Panel stays =
        exits.combine(totals, (out, total) -> out == 0 ? 1 : Math.max(0, 1 - out / total));
    return new JumpChain(moves.persist(), stays.persist(), rate, systems.work());
  }

  /** About the passes that {@link #afterPoisson} takes. */
  static double passes(double mean) {
    return mean + 9 * Math.sqrt(mean) + 10;
  }

  /**
   * The persisted distribution after some steps. No step widens a difference in L1, so once the
   * distribution is back near an earlier one (Brent's search), whole laps can be skipped.
   *
   * @param allowed the error in L1 that skipping may add
   */
  Panel after(Panel start, long steps, double allowed) {
    Panel p = start.persist();
    Panel earlier = start.persist();
    for (long left = steps, lap = 0, longest = 1; left > 0; ) {
      p = Scope.replace(p, step(p));
      left--;
      long laps = left / ++lap;
      double error = laps == 0 ? 0 : p.plus(earlier, -1).map(Math::abs).sum() * (double) laps;
      if (laps > 0 && error <= allowed) {
        left %= lap;
        work.accepted(error);
      } else if (lap == longest) {
        earlier = Scope.replace(earlier, p.persist());
        longest *= 2;
        lap = 0;
      }
    }
    earlier.close();
    return p;
  }

  /** The persisted distribution after a Poisson number of steps: uniformisation (Jensen, 1953). */
  Panel afterPoisson(Panel start, double mean) {
    int mode = (int) mean;
    int first = mode;
    double weight = 1;
    for (; first > 0 && weight > TAIL; first--) {
      weight *= first / mean;
    }
    Panel p = start.persist();
    Panel sum = start.map(entry -> 0).persist();
    double total = 0;
    for (int count = 0; ; count++) {
      if (count >= first) {
        sum = Scope.replace(sum, sum.plus(p, weight).persist());
        total += weight;
        weight *= mean / (count + 1);
        if (count >= mode && weight < TAIL) {
          break;
        }
      }
      p = Scope.replace(p, step(p));
    }
    double share = 1 / total;
    try (Panel weighted = sum) {
      p.close();
      return weighted.map(entry -> entry * share).persist();
    }
  }

  @Override
  public void close() {
    moves.close();
    stays.close();
  }

  private Panel step(Panel p) {
    // Nothing else reads each step, so Spark would let their lineage grow.
    moves.vertexSet().arcEngine().computePending();
    work.passed();
    if (work.passes() % TOLD == 0) {
      work.tell("stepping");
    }
    try (Panel arriving = Products.inflow(moves, p)) {
      return arriving.plus(p.times(stays), 1).persist();
    }
  }
}
