package org.eulersparse.internal.guided;

import java.util.List;
import org.eulersparse.Effort;
import org.eulersparse.internal.calibrate.Embedding;
import org.eulersparse.internal.calibrate.LengthTotals;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.thin.Rounds;

/**
 * What steering offers to a sparsifier that was made elsewhere: the caps that {@link Budgets} would
 * set for its size, how much of its budget each vertex has spent, and gradient steps.
 */
public final class Retouching implements Persisted {
  /** Where budgets steer, caps do most of the work, and steps cost most of the time. Fitted. */
  private static final int FEWER_UNDER_BUDGETS = 3;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final Budgets budgets;
  private final Effort effort;
  private final Embedding embedding;
  private boolean planned;

  /** Nothing is computed before it is needed. */
  public Retouching(PreparedGraph graph, Rounds rounds, Effort effort, long target, long seed) {
    this.graph = graph;
    this.rounds = rounds;
    this.budgets =
        (Budgets) Guide.Kind.BUDGETS.create(graph, rounds, target, new Sensitivity(graph, seed));
    this.effort = effort;
    this.embedding =
        new Embedding(
            graph.flow().arcs(),
            schedule(graph, rounds, effort).width(),
            Hashing.mix(seed, "embedding"));
  }

  /**
   * The persisted flow with its sensitivities, and with one over each arc's cap as its importance.
   * No cap is above the total of the arcs under their caps at either end: pivots would leave one of
   * those to stand for the others.
   */
  public Arcs capped() {
    boolean undirected = graph.graph().undirected();
    try (Arcs weighed = planned().weigh(budgets.sensitivities()).persist();
        Panel light =
            Degrees.weights(weighed.map((i, tile) -> tile.filter(arc -> isLight(tile, arc))));
        Panel ends = (undirected ? light.column(0).plus(light.column(1), 1) : light).persist()) {
      return Pass.rewrite(weighed, ends, (i, tile, rows) -> clip(tile, rows)).persist();
    }
  }

  /**
   * For each vertex as a source and as a target, the variance that a sparsifier has there as a
   * multiple of its budget. It is persisted.
   */
  public Panel loads(Arcs thinned) {
    return planned().loads(thinned);
  }

  /** The persisted arcs with their {@link LengthTotals} nearer the flow's. Closes the old arcs. */
  public Arcs calibrate(Arcs thinned) {
    return Scope.replace(thinned, LengthTotals.restore(graph.flow().arcs(), thinned, embedding));
  }

  /** The steps of steering that {@link #polish} takes, with those of its warm-up. */
  public static int length(PreparedGraph graph, Rounds rounds, Effort effort) {
    Schedule schedule = schedule(graph, rounds, effort);
    return effort == Effort.FAST ? 0 : warmUp(schedule) + steps(schedule);
  }

  /** Whether the error ends about the same in thousands of places. */
  public boolean levels() {
    return graph.graph().vertexSet().vertices() >= Schedule.BUDGETS_FROM_VERTICES;
  }

  /**
   * The persisted arcs after gradient steps that get shorter, at an effort that steers. The given
   * arcs stay open.
   */
  public Arcs polish(Arcs start, long seed) {
    Schedule schedule = schedule(graph, rounds, effort);
    boolean regional = schedule.guide().regional();
    try (Scope scope = new Scope()) {
      Guide guide = regional ? planned() : scope.own(new Pressure(graph, rounds));
      ErrorSubspace subspace = ErrorSubspace.fresh(graph, regional, schedule.width(), seed);
      Descent descent = scope.own(new Descent(subspace, guide, embedding, rounds.log()));
      Arcs arcs = regional ? budgets.withSensitivities(start) : start.persist();
      descent.warmUp(arcs, warmUp(schedule));
      int steps = steps(schedule);
      for (int step = 0; step < steps; step++) {
        double rate = schedule.rate() * (steps - step) / (steps + 1);
        arcs = descent.step(arcs, rate, schedule.reach(), Hashing.mix(seed, step));
      }
      return guide.finish(arcs);
    }
  }

  @Override
  public void close() {
    budgets.close();
    embedding.close();
  }

  private static Schedule schedule(PreparedGraph graph, Rounds rounds, Effort effort) {
    List<Schedule> all =
        Schedule.upTo(effort == Effort.FAST ? Effort.NORMAL : effort, graph.flow().arcs(), rounds);
    return all.get(all.size() - 1);
  }

  /**
   * Pressure needs steps to settle. Budgets do not, so one step turns the noise into directions.
   */
  private static int warmUp(Schedule schedule) {
    return schedule.guide().needsWarmUp() ? Descent.WARM_UP : 1;
  }

  private static int steps(Schedule schedule) {
    return schedule.polish() / (schedule.guide().regional() ? FEWER_UNDER_BUDGETS : 1);
  }

  private Budgets planned() {
    if (!planned) {
      budgets.planWhole();
      planned = true;
    }
    return budgets;
  }

  private static boolean isLight(Tile tile, int arc) {
    return tile.weight(arc) * tile.importance(arc) < 1;
  }

  private static Tile clip(Tile tile, TileRows weights) {
    int in = weights.width() - 1;
    double[] values = new double[tile.size()];
    for (int arc = 0; arc < values.length; arc++) {
      double lighter =
          Math.min(weights.ofSource(tile.src(arc), 0), weights.ofTarget(tile.dst(arc), in));
      values[arc] = Math.max(tile.importance(arc), isLight(tile, arc) ? 1 / lighter : 0);
    }
    return tile.withImportance(values);
  }
}
