package org.eulersparse.internal.run;

import java.io.Serializable;
import org.eulersparse.BadInputException;

/**
 * Sizes that shape the work. Like the seed, they decide which sparsifier comes out.
 *
 * @param blockArcs the number of arcs that one task aims to hold
 */
public record Tuning(int blockArcs) implements Serializable {
  public static final Tuning DEFAULT = new Tuning(1 << 22);

  public Tuning {
    if (blockArcs < 16 || blockArcs > 1 << 26) {
      throw new BadInputException(
          "spark.eulersparse.blockArcs must lie between 16 and 67108864, but is "
              + blockArcs
              + ".");
    }
  }
}
