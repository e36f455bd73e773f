package org.eulersparse.internal.compare;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.walk.MarkovChain;
import org.jspecify.annotations.Nullable;

/**
 * The random walk on one strongly connected set of a graph's vertices, without the arcs that leave
 * it.
 */
final class ComponentWalk implements Persisted {
  /** Times are found to the tolerance of the longest, so a far shorter one has too few digits. */
  private static final double SHORTEST_SHARE = 1e-4;

  private final Scope scope = new Scope();
  private final Panel inside;
  private final Arcs arcs;
  private final MarkovChain chain;
  private @Nullable Panel stationary;

  /**
   * @param inside a persisted column, 1 in the set and 0 elsewhere, which stays the caller's
   */
  ComponentWalk(Arcs all, Panel inside, Function<Arcs, MarkovChain> open) {
    this.inside = inside;
    this.arcs =
        scope.own(
            Pass.rewrite(
                    all,
                    inside,
                    (i, tile, marks) ->
                        tile.filter(
                            arc ->
                                marks.ofSource(tile.src(arc), 0) * marks.ofTarget(tile.dst(arc), 0)
                                    > 0))
                .persist());
    this.chain = scope.own(open.apply(arcs));
  }

  Arcs arcs() {
    return arcs;
  }

  /** The stationary distribution, with 0 outside the set. */
  Panel stationary() {
    if (stationary == null) {
      try (Panel byClass = chain.stationary()) {
        stationary = scope.own(byClass.times(inside).persist());
      }
    }
    return stationary;
  }

  /**
   * A persisted column of expected steps for each target, with 0 outside the set. One factor serves
   * all: the times to t solve {@code (I - P) h = 1 - e_t / pi_t}, up to the constant that makes
   * {@code h_t} zero.
   */
  Panel hitting(int[] targets) {
    int count = targets.length;
    double[] shares = Draws.rows(stationary(), targets);
    Panel costs =
        Panel.of(
            inside.vertexSet(), count, (vertex, c) -> vertex == targets[c] ? 1 - 1 / shares[c] : 1);
    try (Panel weights = Degrees.weights(arcs);
        Panel solution = chain.solve(costs.times(weights.column(0)), false)) {
      double[] atTargets = Draws.rows(solution, targets);
      double[] shifts =
          IntStream.range(0, count).mapToDouble(c -> -atTargets[c * count + c]).toArray();
      return solution.plus(solution.map(x -> 1), shifts).times(inside).persist();
    }
  }

  /** A view of persisted times, with 0 for those that have too few digits to be compared. */
  static Panel resolved(Panel times) {
    int count = times.width();
    double[] least = new double[count];
    Arrays.setAll(least, c -> SHORTEST_SHARE * times.column(c).max());
    return Panel.compute(
        count,
        (first, in, out) -> Arrays.setAll(out, i -> in[0][i] > least[i % count] ? in[0][i] : 0),
        times);
  }

  @Override
  public void close() {
    scope.close();
  }
}
