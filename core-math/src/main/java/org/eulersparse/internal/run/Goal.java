package org.eulersparse.internal.run;

import java.io.Serializable;
import org.eulersparse.BadInputException;

/** Where thinning stops. */
public sealed interface Goal extends Serializable {
  /** About the fewest arcs whose error is at most {@code error}. */
  record Epsilon(double error) implements Goal {
    public Epsilon {
      if (!(error > 0) || Double.isInfinite(error)) {
        throw new BadInputException("--epsilon must be a positive number, but is " + error + ".");
      }
    }
  }

  /** At most this fraction of the arcs. */
  record Keep(double fraction) implements Goal {
    public Keep {
      if (!(fraction > 0 && fraction <= 1)) {
        throw new BadInputException(
            "--keep must be above 0 and at most 1, but is " + fraction + ".");
      }
    }
  }

  /** At most this many arcs. */
  record MaxArcs(long arcs) implements Goal {
    public MaxArcs {
      if (arcs < 0) {
        throw new BadInputException("--max-arcs must not be negative, but is " + arcs + ".");
      }
    }
  }
}
