package org.eulersparse.internal.guided;

import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/**
 * The guide for graphs of few vertices, where the tracked directions reach every place that errs.
 *
 * <p>A vertex's <em>pressure</em> is its share of the directions, as a source and as a target,
 * relative to the mean and smoothed over the steps. The constants are fitted.
 */
final class Pressure implements Guide {
  /** The columns of the memory: pressure as a source, as a target, and the floor under both. */
  static final int COLUMNS = 3;

  /** A step moves the logarithm of a pressure this part of the way to its goal. */
  private static final double SMOOTHING = 0.2;

  /** The goal is this power of the measured share. More would make the rounds oscillate. */
  private static final double GAIN = 1.3;

  /**
   * Pressure is at least this times the squared error. Below it, one full arc would outweigh the
   * error.
   */
  private static final double ONE_ARC = 2.2;

  private static final double LEAST = 0.03;

  /** Chance alone leaves fresh pressures a relative variance of about 0.5 over the width. */
  private static final double EVEN = 1;

  private final Rounds rounds;
  private final Panel degree;
  private Panel pressure;

  /** Goes on from a {@link #memory}. */
  Pressure(Rounds rounds, Panel degree, Panel memory) {
    this.rounds = rounds;
    this.degree = degree;
    this.pressure = memory.persist();
  }

  static Pressure fresh(Rounds rounds, Panel degree) {
    return new Pressure(
        rounds, degree, Panel.of(degree.vertexSet(), COLUMNS, (vertex, column) -> 1));
  }

  @Override
  public Arcs pivot(Arcs arcs, long size) {
    ThresholdThinning pivots = new ThresholdThinning(rounds);
    if (rounds.shape() == CycleShape.ANY) {
      // Importance counts on exact in- and out-weights.
      return Scope.replace(arcs, pivots.thin(arcs, size));
    }
    try (arcs;
        Arcs weighed = weigh(arcs).persist();
        Arcs thinned = pivots.thin(weighed, size)) {
      return thinned.map((i, tile) -> tile.withoutImportance()).persist();
    }
  }

  @Override
  public Arcs weigh(Arcs arcs) {
    return Pass.rewrite(
        arcs,
        Panel.beside(pressure, degree),
        (i, tile, rows) -> tile.withImportance(Importance.of(tile, rows)));
  }

  @Override
  public void observe(ErrorSubspace.Directions directions) {
    double floor = Math.min(1, LEAST + ONE_ARC * directions.error() * directions.error());
    Panel.Pointwise smooth =
        (old, share) ->
            old
                * StrictMath.exp(
                    SMOOTHING * (GAIN * StrictMath.log(share + floor / 4) - StrictMath.log(old)));
    try (Panel moved = pressure.columns(0, 2).combine(directions.shares(), smooth).persist()) {
      double mean = moved.sum() / 2 / moved.vertexSet().vertices();
      Panel next = moved.map(value -> Math.max(floor, value / mean));
      Panel floors = Panel.of(moved.vertexSet(), 1, (vertex, column) -> floor);
      pressure = Scope.replace(pressure, Panel.beside(next, floors).persist());
    }
  }

  /** Whether the pressures on {@code width} directions differ by little more than chance. */
  boolean isEven(int width) {
    Panel both = pressure.columns(0, 2);
    double count = 2.0 * both.vertexSet().vertices();
    double mean = both.sum() / count;
    return both.map(own -> (own / mean - 1) * (own / mean - 1)).sum() / count * width < EVEN;
  }

  @Override
  public Panel memory() {
    return pressure;
  }

  @Override
  public void close() {
    pressure.close();
  }
}
