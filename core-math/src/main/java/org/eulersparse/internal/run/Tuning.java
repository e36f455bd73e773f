package org.eulersparse.internal.run;

import java.io.Serializable;
import org.eulersparse.BadInputException;

/**
 * Sizes that shape the work. Like the seed, they decide which sparsifier comes out.
 *
 * @param blockArcs the number of arcs that one task aims to hold
 * @param leftoverArcs the most that a task holds of the arcs that other tasks have left unfinished
 */
public record Tuning(int blockArcs, int leftoverArcs) implements Serializable {
  /** Leftovers this few fit one task, however small the blocks. */
  private static final int ALWAYS_FITS = 1 << 20;

  public static final Tuning DEFAULT = new Tuning(1 << 22);

  public Tuning(int blockArcs) {
    this(blockArcs, Math.max(2 * blockArcs, ALWAYS_FITS));
  }

  public Tuning {
    if (blockArcs < 16 || blockArcs > 1 << 26) {
      throw new BadInputException(
          "spark.eulersparse.blockArcs must lie between 16 and 67108864, but is "
              + blockArcs
              + ".");
    }
  }
}
