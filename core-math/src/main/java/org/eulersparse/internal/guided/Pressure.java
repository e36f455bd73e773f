package org.eulersparse.internal.guided;

import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.prepare.PreparedGraph;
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
  private static final int COLUMNS = 3;

  /** A step moves the logarithm of a pressure this part of the way to its goal. */
  private static final double SMOOTHING = 0.2;

  /** The goal is this power of the measured share. More would make the rounds oscillate. */
  private static final double GAIN = 1.3;

  // The floor under the pressure. Without it, one arc at its cap could outweigh the whole error.
  private static final double FLOOR_PER_SQUARED_ERROR = 2.2;
  private static final double LEAST_FLOOR = 0.03;

  /** Pressures are even below this relative variance times the width. Chance gives about 0.5. */
  private static final double EVEN = 1;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final Panel degree;
  private Panel pressure;

  /** Starts with the same pressure everywhere. */
  Pressure(PreparedGraph graph, Rounds rounds) {
    this.graph = graph;
    this.rounds = rounds;
    this.degree = graph.solver().laplacian().degree();
    this.pressure = Panel.of(degree.vertexSet(), COLUMNS, (vertex, column) -> 1);
  }

  @Override
  public Arcs whole() {
    return graph.arcs();
  }

  @Override
  public Arcs pivot(Arcs arcs, long size) {
    // A small round starts from a tiny threshold, so a jump from there is no sign of heavy arcs.
    ThresholdThinning pivots = new ThresholdThinning(rounds, 0, /* mayCarry= */ false);
    // Importances count on exact in- and out-weights.
    return rounds.shape() == CycleShape.ANY
        ? Scope.replace(arcs, pivots.thin(arcs, size))
        : withImportances(arcs, weighed -> pivots.thin(weighed, size));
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
    double error = directions.error();
    double floor = Math.min(1, LEAST_FLOOR + FLOOR_PER_SQUARED_ERROR * error * error);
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
  public Panel restore(Panel memory) {
    int others = memory.width() - COLUMNS;
    pressure = Scope.replace(pressure, memory.columns(others, COLUMNS).persist());
    return memory.columns(0, others);
  }

  @Override
  public void close() {
    pressure.close();
  }
}
