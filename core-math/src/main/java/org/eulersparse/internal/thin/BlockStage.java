package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.Arrays;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;

/**
 * What the tasks of one stage of a round need besides their candidates.
 *
 * @param quotas the most arcs that each block should remove
 */
public record BlockStage(CycleShape shape, long[] quotas, long seed) implements Serializable {
  /** The block of one task. */
  public Block block(int index, Candidates candidates) {
    long own = Hashing.mix(seed, index);
    return new Block(
        candidates.pieces(),
        CycleGraph.of(candidates.pieces(), shape, own),
        quotas[index],
        quotas.length == 1,
        own);
  }

  /** The number of blocks, in words. */
  public String blocks() {
    return quotas.length + (quotas.length == 1 ? " block" : " blocks");
  }

  /** Splits a quota among blocks by the removals that each can expect. */
  static long[] share(long quota, double[] expected) {
    if (expected.length == 1) {
      return new long[] {quota};
    }
    long[] quotas = new long[expected.length];
    double total = Arrays.stream(expected).reduce(0, Double::sum);
    double running = 0;
    long given = 0;
    for (int i = 0; i < quotas.length && total > 0; i++) {
      running += expected[i];
      quotas[i] = Math.round(quota * (running / total)) - given;
      given += quotas[i];
    }
    return quotas;
  }
}
