package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Commute times. A unit of mass enters at one vertex of a pair and leaves at the other. Its visits,
 * over the stationary ones, are a potential, and the time is the drop in potential times the
 * class's volume: on an undirected graph, volume times resistance. Pairs of different classes share
 * a column.
 */
final class Commute {
  /** A drop this far below the potentials at its ends has lost too many digits. */
  private static final double MOST_CANCELLED = 4;

  private final Systems systems;
  private final Panel stay;
  private final int[] src;
  private final int[] dst;

  /**
   * @param stay a column: the out-weight of a walk in steps, and 1 for rates
   */
  Commute(Systems systems, Panel stay, int[] src, int[] dst) {
    this.systems = systems;
    this.stay = stay;
    this.src = src;
    this.dst = dst;
  }

  /** The times of {@link MarkovChain#commute}. */
  double[] times(int batchWidth) {
    double[] times = new double[src.length];
    double[] from = Cells.read(systems.classes(), src, new int[src.length]);
    double[] to = Cells.read(systems.classes(), dst, new int[src.length]);
    Map<Double, Integer> seen = new HashMap<>();
    int[] columns = new int[src.length];
    for (int pair = 0; pair < src.length; pair++) {
      boolean open = src[pair] != dst[pair] && from[pair] >= 0 && from[pair] == to[pair];
      columns[pair] = open ? seen.merge(from[pair], 1, Integer::sum) - 1 : -1;
      times[pair] = src[pair] == dst[pair] ? 0 : Double.POSITIVE_INFINITY;
    }
    int[] open = IntStream.range(0, src.length).filter(pair -> columns[pair] >= 0).toArray();
    int count = Arrays.stream(columns).max().orElse(-1) + 1;
    Buckets batches =
        Buckets.of(
            Arrays.stream(open).map(pair -> columns[pair] / batchWidth).toArray(),
            0,
            count / batchWidth + 1);
    for (int batch = 0; batch * batchWidth < count; batch++) {
      int[] pairs = Primitives.select(open, batches.members(batch));
      int[] own = Arrays.stream(pairs).map(pair -> columns[pair] % batchWidth).toArray();
      double[] found =
          onOneFactor(Primitives.select(src, pairs), Primitives.select(dst, pairs), own);
      for (int i = 0; i < pairs.length; i++) {
        times[pairs[i]] = found[i];
      }
    }
    for (int column = 0; column < count; column++) {
      int wanted = column;
      int[] hard =
          Arrays.stream(batches.members(column / batchWidth))
              .map(i -> open[i])
              .filter(pair -> columns[pair] == wanted && Double.isNaN(times[pair]))
              .toArray();
      if (hard.length > 0) {
        double[] there = oneWay(Primitives.select(src, hard), Primitives.select(dst, hard));
        double[] back = oneWay(Primitives.select(dst, hard), Primitives.select(src, hard));
        for (int i = 0; i < hard.length; i++) {
          times[hard[i]] = there[i] + back[i];
        }
      }
    }
    return times;
  }

  /** The times of pairs in the given columns; NaN where the shared factor cannot give them. */
  private double[] onOneFactor(int[] from, int[] to, int[] columns) {
    int width = Arrays.stream(columns).max().orElseThrow() + 1;
    int[] first = new int[from.length];
    double[] times = new double[from.length];
    Arrays.fill(times, Double.NaN);
    Panel visits = systems.stationary();
    DirectedSolver solver = systems.recurrent();
    double[] near = Cells.read(visits, from, first);
    double[] far = Cells.read(visits, to, first);
    int[] usable =
        IntStream.range(0, from.length)
            .filter(i -> Math.min(near[i], far[i]) >= Preconditioner.NEGLIGIBLE)
            .toArray();
    try (Scope scope = new Scope()) {
      int[] own = Primitives.select(columns, usable);
      VertexSet vertexSet = visits.vertexSet();
      Panel b =
          scope.own(
              Cells.ones(vertexSet, width, Primitives.select(from, usable), own)
                  .plus(Cells.ones(vertexSet, width, Primitives.select(to, usable), own), -1)
                  .persist());
      Panel floored = visits.map(x -> x + Preconditioner.FLOOR);
      UnaryOperator<Panel> units =
          x -> {
            try (Panel most = systems.byClass(Reduction.MAX, x.map(Math::abs).dividedBy(floored))) {
              return most.times(floored).persist();
            }
          };
      double tolerance = systems.work().tolerance() / MOST_CANCELLED;
      Optional<Panel> found = solver.attempt(Problem.signed(Side.LEFT, b, units, tolerance), null);
      if (found.isEmpty()) {
        return times;
      }
      Panel potential = scope.own(found.get()).dividedBy(floored);
      Panel held = visits.times(solver.matrix().rowScale()).times(stay);
      double[] volume = Cells.read(scope.own(systems.byClass(Reduction.SUM, held)), from, first);
      double[] high = Cells.read(potential, from, columns);
      double[] low = Cells.read(potential, to, columns);
      double[] most =
          Cells.read(
              scope.own(systems.byClass(Reduction.MAX, potential.map(Math::abs))), from, columns);
      for (int i : usable) {
        double time = volume[i] * (high[i] - low[i]);
        if (most[i] <= MOST_CANCELLED * (high[i] - low[i]) && time > 0 && Double.isFinite(time)) {
          times[i] = time;
        }
      }
      return times;
    }
  }

  /** Hitting times, which take a factor of their own but no difference. One pair to a class. */
  private double[] oneWay(int[] from, int[] to) {
    int[] first = new int[from.length];
    try (Panel targets = Cells.ones(stay.vertexSet(), 1, to, first).persist();
        Panel times = Hitting.times(systems, targets, stay)) {
      return Cells.read(times, from, first);
    }
  }
}
