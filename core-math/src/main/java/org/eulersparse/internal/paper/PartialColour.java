package org.eulersparse.internal.paper;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The procedure of Lemma 1.4, which the paper cites without an algorithm: moves a colouring until
 * more than half of it is full, and keeps the operator norm of the error small on the way.
 *
 * <p>It is a walk in the cube. Each step descends on the {@link Discrepancy}'s barrier, and pushes
 * every colour away from zero a little harder than the step before. The colours so leave the centre
 * along the directions that cost least. A step of descent is bounded and the push is not, so the
 * walk ends. The lemma's bound on the norm is tested, not proved.
 */
final class PartialColour {
  /** The first kick, without which a walk from zero error has no gradient. */
  private static final double KICK = 0.1;

  /** The share of the error that a step of descent removes, to first order. Fitted. */
  private static final double DESCENT = 0.1;

  /** How much the push grows with each step. Fitted: a slower walk gained little. */
  private static final double PUSH = 0.008;

  private static final int SETTLING_STEPS = 30;

  /** Settling stops this short of the cube's faces, so that it removes no arc. */
  private static final double INSIDE = 0.99;

  private final Discrepancy discrepancy;
  private final SplittableRandom random;

  PartialColour(Discrepancy discrepancy, long seed) {
    this.discrepancy = discrepancy;
    this.random = new SplittableRandom(seed);
  }

  /**
   * Colours cycles further.
   *
   * @param rest the weights of all that is not on these cycles
   */
  Colouring run(Colouring start, double[] rest) {
    double[] sizes = sizes(start);
    double[] x =
        Arrays.stream(start.colours())
            .map(y -> clamp(y + random.nextDouble(-KICK, KICK)))
            .toArray();
    Colouring moving = new Colouring(start.cycles(), x);
    int full = 0;
    for (int step = 0; x.length > 0 && 2 * full <= x.length; step++) {
      double[] uphill = uphill(moving, rest, sizes);
      full = 0;
      for (int i = 0; i < x.length; i++) {
        x[i] = clamp(x[i] * (1 + step * PUSH) - clamp(DESCENT * uphill[i]));
        full += moving.isFull(i) ? 1 : 0;
      }
    }
    return moving;
  }

  /** Descends with no push and ever shorter steps. For cycles that will stay partial for good. */
  Colouring settle(Colouring start, double[] rest) {
    double[] sizes = sizes(start);
    double[] x = start.colours().clone();
    Colouring moving = new Colouring(start.cycles(), x);
    for (int left = SETTLING_STEPS; x.length > 0 && left > 0; left--) {
      double[] uphill = uphill(moving, rest, sizes);
      double length = DESCENT * left / SETTLING_STEPS;
      Arrays.setAll(x, i -> Math.max(-INSIDE, Math.min(INSIDE, x[i] - length * uphill[i])));
    }
    return moving;
  }

  private double[] sizes(Colouring colouring) {
    return colouring.cycles().stream().mapToDouble(discrepancy::size).toArray();
  }

  /** The slopes over the sizes of their matrices, scaled so that they would double the error. */
  private double[] uphill(Colouring at, double[] rest, double[] sizes) {
    double[] slopes = discrepancy.gradient(ColourWeights.addedTo(rest, at), at.cycles());
    double[] direction = new double[slopes.length];
    double rise = 0;
    for (int i = 0; i < slopes.length; i++) {
      direction[i] = sizes[i] > 0 ? slopes[i] / sizes[i] : 0;
      rise += slopes[i] * direction[i];
    }
    for (int i = 0; i < slopes.length; i++) {
      direction[i] = rise > 0 && Double.isFinite(rise) ? direction[i] / rise : 0;
    }
    return direction;
  }

  private static double clamp(double value) {
    return Math.max(-1, Math.min(1, value));
  }
}
