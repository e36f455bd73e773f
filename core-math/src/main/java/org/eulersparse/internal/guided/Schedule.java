package org.eulersparse.internal.guided;

import static org.eulersparse.internal.guided.Guide.Kind.BUDGETS;
import static org.eulersparse.internal.guided.Guide.Kind.PRESSURE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.Effort;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.run.Recipe.Feature;
import org.eulersparse.internal.thin.Rounds;

/**
 * How much steering a run gets: a {@link Preset}, scaled to the graph. A large graph then costs a
 * few times an unsteered run, and a small one no more than seconds. All numbers are fitted.
 *
 * @param width the number of directions tracked
 * @param share the share of the preset's rounds and polishing steps that are taken
 * @param baseRate the rate that suits the graph, before the preset's factor
 * @param reach the share of the error along the directions that a step may take off, over its rate
 * @param skipIfEven whether steering is skipped where the unsteered error is already even
 */
record Schedule(
    Preset preset, int width, double share, double baseRate, double reach, boolean skipIfEven) {
  /**
   * A row of the table below.
   *
   * @param rounds the rounds from {@link #START} times the target down to it
   * @param polish the gradient steps after the last round
   * @param taper the power by which the logarithm of the size nears that of the target
   * @param rate the factor on the base rate
   * @param errorRatio the error to expect, as a multiple of the unsteered one
   */
  record Preset(
      Guide.Kind guide, int rounds, int polish, double taper, double rate, double errorRatio) {}

  private static final Preset NORMAL = new Preset(PRESSURE, 22, 12, 1.5, 1, 0.7);
  private static final Preset HIGH = new Preset(PRESSURE, 60, 28, 1.5, 0.6, 0.6);
  private static final Preset HIGH_NOISY = new Preset(PRESSURE, 29, 20, 1.5, 1.125, 0.6);
  private static final Preset NORMAL_BUDGETS = new Preset(BUDGETS, 10, 6, 2, 1, 0.7);
  private static final Preset HIGH_BUDGETS = new Preset(BUDGETS, 20, 12, 2, Math.sqrt(2), 0.6);

  /** From here on, no affordable number of directions reaches every place that errs. */
  static final int BUDGETS_FROM_VERTICES = 10_000;

  /** The cost of a step is the number of arcs plus this many for each vertex. */
  private static final int VERTEX_COST = 30;

  // The directions at normal effort, which halve at each of these costs. High has twice as many.
  private static final int MOST_WIDTH = 64;
  private static final double[] HALVING_COSTS = {0.6e6, 3.6e6, 10.8e6};

  /** Beyond this cost, pressure gets a share of its steps that falls with the root of the cost. */
  private static final double FULL_COST = 1.2e6;

  /** Pressure needs about a dozen rounds to settle, however large the graph. */
  private static final double LEAST_SHARE = 0.67;

  // The noise in a gradient falls with the root of the number of directions, so the rate rises
  // with it. Under pressure it is the directions for each vertex that count.
  private static final double PRESSURE_RATE = 0.45;
  private static final double LEAST_PRESSURE_RATE = 0.04;
  private static final double MOST_PRESSURE_RATE = 0.1;
  private static final double BUDGETS_RATE_DIVISOR = 80;
  private static final double MOST_BUDGETS_RATE = 0.07;

  private static final double REACH = 6;

  /**
   * Under budgets the directions see all of a small community's error, and a step that takes off
   * more than this share may overshoot. High effort risks that, as it also has normal's result.
   */
  private static final double SAFE_GAIN = 0.15;

  /** Steering begins at this multiple of the target. */
  private static final double START = 2;

  private static final int LEAST_ROUNDS = 4;
  private static final long NO_PIVOTS = Long.MAX_VALUE;

  /** A size to pivot down to, and the rate of the gradient step after that. */
  record Iteration(long size, double rate, boolean lastPivots) {}

  /** The schedule of each steered effort up to the given one. */
  static List<Schedule> upTo(Effort effort, Arcs flow, Rounds rounds) {
    int vertices = flow.vertexSet().vertices();
    double cost = flow.count() + (double) VERTEX_COST * vertices;
    double share = Math.max(LEAST_SHARE, Math.min(1, Math.sqrt(FULL_COST / cost)));
    int width = MOST_WIDTH >> Arrays.stream(HALVING_COSTS).filter(from -> cost >= from).count();
    boolean large = share == LEAST_SHARE;
    List<Schedule> both;
    // Budgets count on exact in- and out-weights.
    if (vertices >= BUDGETS_FROM_VERTICES
        && rounds.shape() != CycleShape.ANY
        && rounds.recipe().has(Feature.BUDGETS)) {
      double rate = Math.min(MOST_BUDGETS_RATE, Math.sqrt(width) / BUDGETS_RATE_DIVISOR);
      both =
          List.of(
              new Schedule(NORMAL_BUDGETS, width, 1, rate, SAFE_GAIN / rate, large),
              new Schedule(HIGH_BUDGETS, 2 * width, 1, rate, REACH, false));
    } else {
      double highRate = pressureRate(2 * width, vertices);
      // With few directions for its vertices, the pressure would swing over many rounds.
      Preset high = highRate > LEAST_PRESSURE_RATE ? HIGH : HIGH_NOISY;
      both =
          List.of(
              new Schedule(NORMAL, width, share, pressureRate(width, vertices), REACH, large),
              new Schedule(high, 2 * width, share, highRate, REACH, false));
    }
    return switch (effort) {
      case FAST -> List.of();
      case NORMAL -> both.subList(0, 1);
      case HIGH -> both;
    };
  }

  Guide.Kind guide() {
    return preset.guide();
  }

  /** The root mean square of the relative change of the weights in one step, at most. */
  double rate() {
    return preset.rate() * baseRate;
  }

  int polish() {
    return (int) (preset.polish() * share);
  }

  /** The size that the first round, which has no gradient step before it, goes down to. */
  long firstSize(long from, long target) {
    return sizes(from, target)[0];
  }

  /** What follows the first round: a gradient step after it and each later one, then polishing. */
  List<Iteration> iterations(long from, long target) {
    List<Iteration> all = new ArrayList<>(List.of(new Iteration(NO_PIVOTS, rate(), false)));
    long[] sizes = sizes(from, target);
    for (int round = 1; round < sizes.length; round++) {
      all.add(new Iteration(sizes[round], rate(), round == sizes.length - 1));
    }
    all.addAll(polishing());
    return all;
  }

  /** Gradient steps that get shorter. */
  List<Iteration> polishing() {
    return IntStream.range(0, polish())
        .mapToObj(
            step -> new Iteration(NO_PIVOTS, rate() * (polish() - step) / (polish() + 1), false))
        .toList();
  }

  /** About the number of steps, with those of the warm-up. */
  int length() {
    return (guide().needsWarmUp() || skipIfEven ? Descent.WARM_UP : 0) + rounds() + polish();
  }

  /** The size after each round. Rounds get smaller toward the end, where most variance is added. */
  private long[] sizes(long from, long target) {
    double ratio = Math.min(START, (double) from / target);
    int count =
        Math.max(LEAST_ROUNDS, (int) Math.ceil(rounds() * Math.sqrt((ratio - 1) / (START - 1))));
    return IntStream.rangeClosed(1, count)
        .mapToDouble(round -> 1 - (double) round / count)
        .map(left -> left * StrictMath.pow(left, preset.taper() - 1))
        .mapToLong(power -> (long) (target * StrictMath.pow(ratio, power)))
        .toArray();
  }

  private int rounds() {
    return (int) (preset.rounds() * share);
  }

  private static double pressureRate(int width, int vertices) {
    double rate = PRESSURE_RATE * Math.sqrt((double) width / vertices);
    return Math.max(LEAST_PRESSURE_RATE, Math.min(MOST_PRESSURE_RATE, rate));
  }
}
