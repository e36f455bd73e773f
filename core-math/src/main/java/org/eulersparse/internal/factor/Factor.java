package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexSet;

/**
 * An approximate factorisation of {@code M = D - W}, where D holds each vertex's out-weight plus
 * its leak. All of it lies on the engine for arcs.
 *
 * <p>A graph that fits one task is eliminated there. Otherwise each part eliminates its interior,
 * and the border between the parts is the graph of the next level.
 */
public final class Factor implements Persisted {
  /** Lighter arcs are raised to this, so that underflow never cuts the graph. */
  public static final double LEAST_WEIGHT = 1e-290;

  private final VertexSet first;
  private final List<Level> levels;
  private final Shards<LuFactors> top;
  private final Quality quality;

  /** The parts of a level, and their way to the next. */
  record Level(Shards<Part> parts, Transfer transfer) {}

  /** A part's rows between its two sweeps. */
  private record Swept(Part part, double[] rows) implements Serializable {}

  /**
   * @param first the parts of the first level
   */
  Factor(VertexSet first, List<Level> levels, Shards<LuFactors> top, Quality quality) {
    this.first = first;
    this.levels = levels;
    this.top = top;
    this.quality = quality;
  }

  /**
   * Factors a graph without self-loops, which may be a view. A digraph's factor is good if its
   * weights are flows: no vertex gets much more than it sends and leaks.
   */
  public static Factor of(Arcs arcs, Panel leak, Panel diagonal, Plan plan) {
    return Levels.build(arcs, Panel.beside(leak, diagonal), plan);
  }

  /**
   * Solves with a digraph of a few vertices at once, by exact elimination.
   *
   * @param right row-major, with a row for each entry of the leak
   */
  public static double[] solveSmall(Tile arcs, double[] leak, double[] right, Side side) {
    Plan exact = new Plan(MatrixKind.DIRECTED, Integer.MAX_VALUE, Double.POSITIVE_INFINITY, 0);
    return new Elimination(arcs, leak.clone(), new double[leak.length], exact)
        .eliminate(IntStream.range(0, leak.length).toArray())
        .solve(right, side);
  }

  public Quality quality() {
    return quality;
  }

  /** The number of levels, the last included. */
  public int levels() {
    return levels.size() + 1;
  }

  /** The persisted solution for each column of a panel, which may be a view. */
  public Panel solve(Panel right, Side side) {
    try (Scope scope = new Scope()) {
      Shards<double[]> x = solve(0, right.regroup(first).groups(), right.width(), side, scope);
      return new Panel(first, right.width(), x).regroup(right.vertexSet()).persist();
    }
  }

  @Override
  public void close() {
    for (Level level : levels) {
      level.parts().close();
      level.transfer().close();
    }
    top.close();
  }

  private Shards<double[]> solve(
      int depth, Shards<double[]> right, int width, Side side, Scope scope) {
    if (depth == levels.size()) {
      return top.zip(right, (i, factors, rows) -> factors.solve(rows, side));
    }
    Level level = levels.get(depth);
    Shards<double[]> stored =
        scope.own(
            level.parts().zip(right, (i, part, rows) -> part.forward(rows, width, side)).persist());
    Shards<Swept> swept = level.parts().zip(stored, (i, part, rows) -> new Swept(part, rows));
    Shards<Transfer.Load> loads =
        level
            .parts()
            .zip(
                stored,
                (i, part, rows) ->
                    new Transfer.Load(
                        part.next(), Primitives.selectRows(rows, width, part.kept())));
    Shards<double[]> border =
        solve(depth + 1, level.transfer().restrict(loads, width), width, side, scope);
    return swept.zip(
        level.transfer().prolong(border, width),
        (i, own, known) -> own.part().backward(own.rows(), known, width, side));
  }
}
