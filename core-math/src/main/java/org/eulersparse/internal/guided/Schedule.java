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
 * @param reach the share of the error along the directions that a step may take off, over its rate
 * @param budgets whether the guide is {@link Budgets}, not {@link Pressure}
 * @param dear whether steering takes so long that it is skipped where it can gain little
 * @param errorRatio the error to expect, as a multiple of the unsteered one; fitted
 */
record Schedule(
    int width,
    int rounds,
    int polish,
    double rate,
    double reach,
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

  private static final double REACH = 6;

  /**
   * Under budgets the directions see all of a small community's error, and a step that takes off
   * more than this share may overshoot. A higher effort risks that: it keeps the lower one's
   * result.
   */
  private static final double SAFE_GAIN = 0.15;

  /** From here on, no affordable number of directions reaches every place that errs. */
  private static final int MANY_VERTICES = 10_000;

  /** A size to thin to, and the rate of the gradient step after it. */
  record Step(long arcs, double rate) {
    static Step withoutPivots(double rate) {
      return new Step(Long.MAX_VALUE, rate);
    }
  }

  /**
   * The schedule of each steered effort up to the given one.
   *
   * @param mayBudget false if the run must be guided by pressure, however many its vertices
   */
  static List<Schedule> upTo(Effort effort, Arcs flow, boolean mayBudget) {
    int vertices = flow.vertexSet().vertices();
    double size = flow.count() + (double) VERTEX_COST * vertices;
    double share = Math.max(LEAST_SHARE, Math.min(1, Math.sqrt(SMALL / size)));
    int width = size < SMALL / 2 ? 64 : size < 3 * SMALL ? 32 : size < 9 * SMALL ? 16 : 8;
    boolean dear = share == LEAST_SHARE;
    List<Schedule> both =
        mayBudget && vertices >= MANY_VERTICES
            ? withBudgets(width, dear)
            : withPressure(width, vertices, share, dear);
    return switch (effort) {
      case FAST -> List.of();
      case NORMAL -> both.subList(0, 1);
      case HIGH -> both;
    };
  }

  /** A step is as long as its noise allows, which falls with the root of the width. */
  private static List<Schedule> withBudgets(int width, boolean dear) {
    double rate = Math.min(0.07, Math.sqrt(width) / 80);
    return List.of(
        new Schedule(width, 10, 6, rate, SAFE_GAIN / rate, true, dear, 0.7),
        new Schedule(2 * width, 20, 12, Math.sqrt(2) * rate, REACH, true, false, 0.6));
  }

  private static List<Schedule> withPressure(int width, int vertices, double share, boolean dear) {
    Schedule normal =
        new Schedule(
            width,
            (int) (22 * share),
            (int) (12 * share),
            rate(width, vertices),
            REACH,
            false,
            dear,
            0.7);
    int wide = 2 * width;
    double rate = rate(wide, vertices);
    // With few directions for its vertices, the pressure would swing over many rounds.
    return List.of(
        normal,
        rate > LEAST_RATE
            ? new Schedule(
                wide, (int) (60 * share), (int) (28 * share), 0.6 * rate, REACH, false, false, 0.6)
            : new Schedule(
                wide,
                (int) (29 * share),
                (int) (20 * share),
                1.125 * rate,
                REACH,
                false,
                false,
                0.6));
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
    steps.addAll(polishing());
    return steps;
  }

  /** Gradient steps that get shorter. */
  List<Step> polishing() {
    return IntStream.range(0, polish)
        .mapToObj(step -> Step.withoutPivots(rate * (polish - step) / (polish + 1)))
        .toList();
  }

  /** About the number of steps, with those that only look at the unsteered result. */
  int length() {
    return (budgets && !dear ? 0 : Course.PRIMING) + rounds + polish;
  }
}
