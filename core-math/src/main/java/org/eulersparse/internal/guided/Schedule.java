package org.eulersparse.internal.guided;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.Effort;
import org.eulersparse.internal.graph.Arcs;

/**
 * How much steering a run gets. It depends on the effort and on the size of the graph, so that a
 * large graph costs a few times an unsteered run, and a small one no more than seconds. The numbers
 * are fitted.
 *
 * @param width the number of directions tracked
 * @param rounds the rounds from {@link #START} times the target down to it
 * @param polish the gradient steps after the last round
 * @param rate the root mean square of the relative change of the weights in one step, at most
 * @param budgets whether each region has a budget for its {@link RegionalError}, and each vertex
 *     for its {@link LocalError}. That pays if there are too many for the directions to watch, and
 *     most have arcs enough to stay under it.
 * @param dear whether steering takes so long that it is skipped where it can gain little
 * @param errorRatio the error to expect, as a multiple of the unsteered one; fitted
 */
record Schedule(
    int width,
    int rounds,
    int polish,
    double rate,
    boolean budgets,
    boolean dear,
    double errorRatio) {
  /** Steering begins at this multiple of the target. */
  private static final double START = 2;

  private static final int LEAST_ROUNDS = 4;

  /** A vertex costs a step about as much as this many arcs. */
  private static final int VERTEX_COST = 30;

  /**
   * Up to this many arcs a graph gets the full schedule. Beyond it, steps fall with the root of the
   * size.
   */
  private static final double SMALL = 1.2e6;

  /** Pressure needs about a dozen rounds to settle, however large the graph. */
  private static final double LEAST_SHARE = 0.67;

  private static final double LEAST_RATE = 0.04;

  /** A size to thin to, and the rate of the gradient step after it. */
  record Step(long arcs, double rate) {}

  /** The schedule of each steered effort up to the given one. */
  static List<Schedule> upTo(Effort effort, Arcs flow) {
    int vertices = flow.vertexSet().vertices();
    double size = flow.count() + (double) VERTEX_COST * vertices;
    double share = Math.max(LEAST_SHARE, Math.min(1, Math.sqrt(SMALL / size)));
    int width = size < SMALL / 2 ? 64 : size < 3 * SMALL ? 32 : size < 9 * SMALL ? 16 : 8;
    Schedule normal =
        new Schedule(
            width,
            (int) (22 * share),
            (int) (12 * share),
            rate(width, vertices),
            false,
            share == LEAST_SHARE,
            0.7);
    return switch (effort) {
      case FAST -> List.of();
      case NORMAL -> List.of(normal);
      case HIGH -> List.of(normal, high(flow, 2 * width, share));
    };
  }

  private static Schedule high(Arcs flow, int width, double share) {
    int vertices = flow.vertexSet().vertices();
    double rate = rate(width, vertices);
    if (rate > LEAST_RATE) {
      return new Schedule(
          width, (int) (60 * share), (int) (28 * share), 0.6 * rate, false, false, 0.6);
    }
    // With few directions for its vertices, a step cannot flatten the top of the error, and over
    // many rounds the pressure swings from region to region. Budgets mend both.
    return flow.count() >= (long) VERTEX_COST * vertices
        ? new Schedule(width, (int) (36 * share), (int) (18 * share), 2 * rate, true, false, 0.6)
        : new Schedule(
            width, (int) (29 * share), (int) (20 * share), 1.125 * rate, false, false, 0.6);
  }

  /**
   * The fewer of all directions are tracked, the more of a gradient is noise, and the shorter the
   * steps.
   */
  private static double rate(int width, int vertices) {
    return Math.max(LEAST_RATE, Math.min(0.1, 0.45 * Math.sqrt((double) width / vertices)));
  }

  /**
   * The steps from one size to another. Rounds get smaller toward the end, where most variance is
   * added.
   */
  List<Step> steps(long from, long target) {
    double ratio = Math.min(START, (double) from / target);
    int count =
        Math.max(LEAST_ROUNDS, (int) Math.ceil(rounds * Math.sqrt((ratio - 1) / (START - 1))));
    List<Step> steps = new ArrayList<>();
    for (int round = 1; round <= count; round++) {
      double left = 1 - (double) round / count;
      steps.add(
          new Step(
              (long) (target * StrictMath.pow(ratio, left * (budgets ? left : Math.sqrt(left)))),
              rate));
    }
    steps.addAll(fading(target, polish));
    return steps;
  }

  /** Gradient steps for a result that had none. */
  List<Step> polishAlone(long arcs) {
    return fading(arcs, polish);
  }

  private List<Step> fading(long arcs, int count) {
    return IntStream.range(0, count)
        .mapToObj(step -> new Step(arcs, rate * (count - step) / (count + 1)))
        .toList();
  }
}
