package org.eulersparse.internal.guided;

import java.util.Arrays;
import org.eulersparse.internal.calibrate.Embedding;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;

/**
 * Takes short gradient steps from a finished sparsifier, and returns the mean of the later ones.
 *
 * <p>The tracked directions lag behind the error, so it swings from step to step, and the last step
 * may fall anywhere in a swing. All steps have the same arcs and degrees, so their mean has too.
 * The error is a norm, so the mean's is at most the mean of theirs, and the swings cancel.
 *
 * @param schedule gives the directions, and the scale of the steps
 */
record Averaging(PreparedGraph graph, Rounds rounds, Schedule schedule) {
  /** The rate of the steps, as a share of the schedule's. Half or twice this does about as well. */
  private static final double RATE_SHARE = 0.3;

  /** The number of steps, with those of the warm-up. */
  int length() {
    return Descent.WARM_UP + 2 * schedule.polish();
  }

  /** The mean, made in one round of the log. The given arcs stay open. */
  Approximation from(Arcs start) {
    return new Approximation(graph, rounds.log().round(seed -> run(start, seed)), true);
  }

  private Arcs run(Arcs start, long seed) {
    ErrorSubspace subspace =
        ErrorSubspace.fresh(graph, schedule.guide().regional(), schedule.width(), seed);
    try (Guide guide = new Pressure(graph, rounds);
        Embedding embedding =
            new Embedding(graph.flow().arcs(), schedule.width(), Hashing.mix(seed, "embedding"));
        Descent descent = new Descent(subspace, guide, embedding, rounds.log()).warmUp(start)) {
      Arcs arcs = start.persist();
      Arcs mean = start.persist();
      for (int step = 1; step <= 2 * schedule.polish(); step++) {
        arcs =
            descent.step(
                arcs, RATE_SHARE * schedule.rate(), schedule.reach(), Hashing.mix(seed, step));
        if (step > schedule.polish()) {
          double share = 1.0 / (step - schedule.polish());
          mean = Scope.replace(mean, mean.zip(arcs, (i, a, b) -> mix(a, b, share)).persist());
        }
      }
      arcs.close();
      return mean;
    }
  }

  private static Tile mix(Tile mean, Tile next, double share) {
    double[] weight = new double[mean.size()];
    Arrays.setAll(weight, arc -> (1 - share) * mean.weight(arc) + share * next.weight(arc));
    return mean.withWeight(weight);
  }
}
