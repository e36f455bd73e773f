package org.eulersparse.internal.thin;

import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;

/**
 * A rule whose pivots drive each piece to zero or to its cap. A pivot follows each cycle as it is
 * found.
 */
public interface PivotRule extends BlockRule {
  /** The most that the moving weight of an arc may become. */
  double cap(Tile tile, int arc);

  /** Pivots in one block, whose pieces have these caps. */
  void pivot(Block block, double[] cap);

  @Override
  default Candidates filter(Tile tile) {
    int[] arcs = tile.where(arc -> moving(tile, arc) > 0);
    double[] weight = new double[arcs.length];
    double[] cap = new double[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      weight[i] = moving(tile, arcs[i]);
      cap[i] = cap(tile, arcs[i]);
    }
    return new Candidates(
        Tile.of(
            Primitives.select(tile.sources(), arcs),
            Primitives.select(tile.targets(), arcs),
            weight),
        cap,
        new double[0]);
  }

  @Override
  default boolean mixesClasses() {
    return true;
  }

  @Override
  default Shards<BlockResult> run(Shards<Candidates> blocks, BlockStage stage, RoundLog log) {
    log.report("thin", "find cycles and pivot in " + stage.blocks());
    return blocks.map((i, candidates) -> run(candidates, stage.block(i, candidates))).persist();
  }

  /** Pivots in a block that was made from these candidates. */
  default BlockResult run(Candidates candidates, Block block) {
    pivot(block, candidates.cap());
    return BlockResult.of(candidates, block.weight(), block::isFinished, block.removed());
  }
}
