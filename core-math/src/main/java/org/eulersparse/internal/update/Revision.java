package org.eulersparse.internal.update;

import java.util.SplittableRandom;
import org.eulersparse.Effort;
import org.eulersparse.internal.connect.Subgraphs;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.guided.Retouching;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/**
 * Revises the previous sparsifier to one size. docs/updates.md has the pseudocode. The constants
 * are fitted.
 */
record Revision(PreparedGraph graph, Rounds rounds, Previous previous, Effort effort, long seed) {
  /** Coins aim up to this share below the target, which leaves room for what repairs add. */
  static final double HEADROOM = 0.011;

  /** No arcs enter for the sake of the size while it is at least this share of the target. */
  private static final double ENOUGH = 0.984;

  /** The share of the output that may be new, over the share of the input that is. */
  private static final double CHURN = 2.4;

  /** Relief may always let in this share of the arcs that the input's own changes did. */
  private static final double LEAST_RELIEF = 0.25;

  /** A node whose load is above this is relieved, however many arcs that takes. */
  private static final double MOST_LOAD = 2.5;

  /** The share of the allowance that each round of relief may spend. */
  private static final double[] RELIEFS = {0.7, 0.2, 0.1};

  /**
   * A sparsifier with exact degrees. It has more than {@code target} arcs if that size is out of
   * reach.
   *
   * @param carried the persisted previous sparsifier as a flow, which stays open
   */
  Approximation toSize(Arcs carried, long target) {
    try (Retouching retouching = new Retouching(graph, rounds, effort, target, seed)) {
      Arcs arcs =
          rounds.log().round(own -> resample(carried, retouching, target, Hashing.mix(seed, own)));
      if (arcs.count() <= target && effort != Effort.FAST) {
        try (Arcs plain = arcs) {
          arcs = rounds.log().round(own -> retouching.polish(plain, Hashing.mix(seed, own)));
        }
      }
      return new Approximation(graph, arcs, retouching.levels());
    }
  }

  /** The previous sparsifier of the same graph, with any rounding of its degrees repaired. */
  Approximation asItWas(Arcs carried) {
    try (DegreeRepair repair = repair(graph.arcs())) {
      return new Approximation(
          graph, rounds.log().round(own -> exact(repair, carried.persist(), own)), true);
    }
  }

  /** The method itself: follow the input, relieve the overloaded vertices, restore the degrees. */
  private Arcs resample(Arcs carried, Retouching retouching, long target, long roundSeed) {
    SplittableRandom seeds = new SplittableRandom(roundSeed);
    try (Arcs capped = retouching.capped();
        Arcs gains = previous.gains();
        DegreeRepair repair = repair(capped)) {
      rounds.log().report("update", "follow the input");
      Resampling resampling = new Resampling(capped);
      Arcs arcs = resampling.renew(carried.persist(), gains, seeds.nextLong());
      long entered = arcs.count() - carried.count();
      double allowance = allowance(entered, target);
      double moves = entered + allowance + Math.abs(target - arcs.count());
      long aim = target - (long) Math.min(HEADROOM * target, moves);
      arcs = repair.roughly(resampling.shrink(arcs, aim, seeds.nextLong()), seeds.nextLong());
      for (int round = 0; round < RELIEFS.length; round++) {
        rounds.log().report("update", "relieve the vertices that err most");
        double allowed = RELIEFS[round] * allowance;
        double missing = arcs.count() < ENOUGH * target ? (double) (aim - arcs.count()) : 0;
        try (Panel loads = retouching.loads(arcs)) {
          arcs =
              resampling.relieve(
                  arcs, loads, entries -> level(entries, allowed, missing), seeds.nextLong());
        }
        // Later rounds drop no arcs unless they must, since little is left to mend the harm.
        if (round == 0 || arcs.count() > (aim + 2 * target) / 3) {
          arcs = resampling.shrink(arcs, aim, seeds.nextLong());
        }
        // The last round checks the loads that calibration leaves.
        if (round == RELIEFS.length - 2) {
          arcs = retouching.calibrate(arcs);
        }
        arcs = repair.roughly(arcs, seeds.nextLong());
      }
      arcs = exact(repair, arcs, seeds.nextLong());
      return Scope.replace(arcs, new ThresholdThinning(rounds).thin(arcs, target));
    }
  }

  /** How many more arcs may enter, after those that the input's own changes let in. */
  private double allowance(long entered, long target) {
    Previous.Turnover input = previous.inputChange();
    double changed = Math.max((double) input.added(), input.removed() / 2.0);
    double share = changed / graph.graph().size().arcs();
    return Math.max(CHURN * share * target - entered, LEAST_RELIEF * entered);
  }

  /** One over the load that nodes are relieved to. Only a lack of arcs takes a load below 1. */
  private static double level(Shortfalls entries, double allowed, double missing) {
    double affordable = Math.max(1 / MOST_LOAD, Math.min(1, entries.level(allowed)));
    return Math.max(affordable, entries.level(missing));
  }

  /**
   * The arcs with exact degrees and with resistances, or else the whole flow. Closes the old arcs.
   */
  private Arcs exact(DegreeRepair repair, Arcs arcs, long own) {
    rounds.log().report("update", "restore the degrees");
    try (Arcs exact = repair.exactly(arcs, own).orElseGet(() -> graph.arcs().persist())) {
      return Subgraphs.weighedBy(graph.arcs(), exact)
          .map((i, tile) -> tile.withoutZeros())
          .persist();
    }
  }

  private DegreeRepair repair(Arcs flow) {
    return new DegreeRepair(flow, graph.graph().undirected(), rounds.tuning());
  }
}
