package org.eulersparse.internal.paper;

import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.thin.BlockStage;
import org.eulersparse.internal.thin.Candidates;

/** Hands the benchmarks a kernel that is private to this package. */
public final class PaperKernels {
  private PaperKernels() {}

  /**
   * The weights after one round of coin tosses among the pieces of leverage at most a threshold.
   */
  public static double[] cycleSparsifyOnce(
      Tile tile, CycleShape shape, double threshold, long quota, long seed) {
    CycleSparsifyOnce rule =
        new CycleSparsifyOnce(new LeverageLevel(threshold, threshold), new CycleFinder(null));
    Candidates candidates = rule.filter(tile);
    Block block = new BlockStage(shape, new long[] {quota}, seed).block(0, candidates);
    return rule.weights(
        tile,
        CycleSparsifyOnce.toggle(rule.decompose(candidates, block), quota, Hashing.mix(~seed, 0))
            .all());
  }
}
