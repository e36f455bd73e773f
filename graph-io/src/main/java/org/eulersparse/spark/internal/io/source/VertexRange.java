package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.Locale;
import org.eulersparse.BadInputException;

/**
 * The vertices that a file declares by their number alone: {@code count} ids from {@code first}.
 */
public record VertexRange(long first, long count) implements Serializable {
  public static final VertexRange NONE = new VertexRange(0, 0);

  /** A few bytes can declare billions of vertices, so more than this must be asked for. */
  private static final long MOST_ISOLATED = 10_000_000;

  /** The range as far as the options keep it. Refuses one that so few arcs cannot justify. */
  public static VertexRange of(long first, long count, long arcs, ReadOptions options) {
    if (options.isolated() == ReadOptions.Isolated.DROP) {
      return NONE;
    }
    boolean asked = options.isolated() == ReadOptions.Isolated.KEEP;
    if (count > Integer.MAX_VALUE || (!asked && (count - MOST_ISOLATED) / 2 > arcs)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d vertices are declared for %,d arcs. The limit is %,d vertices, and %,d without arcs"
                  + " unless --isolated keep is given. --isolated drop leaves out those without arcs.",
              count,
              arcs,
              Integer.MAX_VALUE,
              MOST_ISOLATED));
    }
    return new VertexRange(first, count);
  }
}
