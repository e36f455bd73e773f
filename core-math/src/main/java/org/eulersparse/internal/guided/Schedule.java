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
 * @param caution the least pressure; few steps leave too little time to learn where it is low
 * @param errorRatio the error to expect, as a multiple of the unsteered one; fitted
 */
record Schedule(int width, int rounds, int polish, double rate, double caution, double errorRatio) {
  /** Steering begins at this multiple of the target. */
  private static final double START = 2;

  private static final int LEAST_ROUNDS = 4;

  /** Directions need about this many steps to find a spot of a few vertices and flatten it. */
  private static final int LEAST_POLISH_ALONE = 6;

  /** A vertex costs a step about as much as this many arcs. */
  private static final int VERTEX_COST = 30;

  /**
   * Up to this many arcs a graph gets the full schedule. Beyond it, steps fall with the root of the
   * size.
   */
  private static final double SMALL = 1.2e6;

  private static final double LEAST_SHARE = 0.25;

  /** A size to thin to, and the rate of the gradient step after it. */
  record Step(long arcs, double rate) {}

  static Schedule of(Effort effort, Arcs flow) {
    double size = flow.count() + (double) VERTEX_COST * flow.vertexSet().vertices();
    double share = Math.max(LEAST_SHARE, Math.min(1, Math.sqrt(SMALL / size)));
    int width = 16 * (size < SMALL / 2 ? 4 : size < 3 * SMALL ? 2 : 1);
    double caution = Math.max(0, 1.5 - 3 * share);
    int vertices = flow.vertexSet().vertices();
    return effort == Effort.HIGH
        ? new Schedule(
            2 * width,
            (int) (60 * share),
            (int) (28 * share),
            0.6 * rate(2 * width, vertices),
            caution / 2,
            0.6)
        : new Schedule(
            width, (int) (22 * share), (int) (12 * share), rate(width, vertices), caution, 0.7);
  }

  /**
   * The fewer of all directions are tracked, the more of a gradient is noise, and the shorter the
   * steps.
   */
  private static double rate(int width, int vertices) {
    return Math.max(0.04, Math.min(0.1, 0.45 * Math.sqrt((double) width / vertices)));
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
      steps.add(new Step((long) (target * StrictMath.pow(ratio, left * Math.sqrt(left))), rate));
    }
    steps.addAll(fading(target, polish));
    return steps;
  }

  /** Whether the graph is so large that it gets under half the steps. */
  boolean dear() {
    return caution > 0;
  }

  /** Gradient steps for a result that had none. */
  List<Step> polishAlone(long arcs) {
    return fading(arcs, Math.max(LEAST_POLISH_ALONE, polish));
  }

  private List<Step> fading(long arcs, int count) {
    return IntStream.range(0, count)
        .mapToObj(step -> new Step(arcs, rate * (count - step) / (count + 1)))
        .toList();
  }
}
