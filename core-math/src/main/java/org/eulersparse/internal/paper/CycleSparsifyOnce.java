package org.eulersparse.internal.paper;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.thin.BlockResult;
import org.eulersparse.internal.thin.BlockRule;
import org.eulersparse.internal.thin.BlockStage;
import org.eulersparse.internal.thin.Candidates;
import org.eulersparse.internal.thin.RoundLog;

/**
 * Algorithm 3: one fair coin for each short cycle of light pieces. The clockwise pieces are doubled
 * and the others dropped, or the other way round. Each weight class of each block is decomposed on
 * its own, and toggling is a map over the stored cycles. The expected change is zero.
 */
record CycleSparsifyOnce(LeverageLevel level, CycleFinder finder) implements BlockRule {
  /** The candidates of a block, and edge-disjoint cycles among them. */
  record Decomposed(Candidates candidates, List<Cycle> cycles) implements Serializable {}

  @Override
  public double moving(Tile tile, int arc) {
    return level.moving(tile, arc);
  }

  @Override
  public Candidates filter(Tile tile) {
    Pieces pieces = Pieces.of(tile.size(), arc -> moving(tile, arc));
    double[] weight = pieces.weight();
    double[] rest = Primitives.select(tile.weights(), pieces.arc());
    Arrays.setAll(rest, piece -> rest[piece] - weight[piece]);
    return new Candidates(
        Tile.of(
            Primitives.select(tile.sources(), pieces.arc()),
            Primitives.select(tile.targets(), pieces.arc()),
            weight),
        Arrays.stream(weight).map(piece -> 2 * piece).toArray(),
        rest);
  }

  @Override
  public double removalChance(Candidates candidates, int piece) {
    return candidates.rest()[piece] == 0 ? 0.5 : 0;
  }

  @Override
  public boolean mixesClasses() {
    return false;
  }

  @Override
  public Shards<BlockResult> run(Shards<Candidates> blocks, BlockStage stage, RoundLog log) {
    log.report("thin", "decompose " + stage.blocks());
    try (Shards<Decomposed> decomposed =
        blocks.map((i, own) -> decompose(own, stage.block(i, own))).persist()) {
      log.report("thin", "toggle " + stage.blocks());
      return decomposed
          .map((i, own) -> toggle(own, stage.quotas()[i], Hashing.mix(~stage.seed(), i)))
          .persist();
    }
  }

  Decomposed decompose(Candidates candidates, Block block) {
    return new Decomposed(candidates, finder.find(block.network(), block.weight(), block.random()));
  }

  /**
   * Tosses the coins, skipping the cycles that might remove more arcs than the quota has left. An
   * arc whose pieces all go in different tasks is not counted.
   */
  static BlockResult toggle(Decomposed block, long quota, long seed) {
    Candidates candidates = block.candidates();
    double[] pieces = candidates.pieces().weights().clone();
    double[] arcs = new double[pieces.length];
    Arrays.setAll(arcs, piece -> pieces[piece] + candidates.rest()[piece]);
    SplittableRandom random = new SplittableRandom(seed);
    BitSet toggled = new BitSet();
    long removed = 0;
    for (Cycle cycle : block.cycles()) {
      // Decided before the coin is seen, so that a partial round has mean zero too.
      if (Math.max(cycle.removedBy(1, arcs), cycle.removedBy(-1, arcs)) <= quota - removed) {
        double coin = random.nextBoolean() ? 1 : -1;
        removed += cycle.removedBy(coin, arcs);
        cycle.addTo(pieces, coin, -coin);
        cycle
            .arcs()
            .forEach(
                piece -> {
                  toggled.set(piece);
                  changeArc(candidates.pieces(), piece, pieces[piece] - cycle.weight(), arcs);
                });
      }
    }
    return BlockResult.of(candidates, pieces, toggled::get, removed);
  }

  /**
   * Adds a change to the arc's weight as each of its pieces sees it. They lie next to each other.
   */
  private static void changeArc(Tile pieces, int piece, double change, double[] arcs) {
    int first = piece;
    while (first > 0 && pieces.key(first - 1) == pieces.key(piece)) {
      first--;
    }
    for (int at = first; at < arcs.length && pieces.key(at) == pieces.key(piece); at++) {
      arcs[at] += change;
    }
  }
}
