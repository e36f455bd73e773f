package org.eulersparse.internal.paper;

import java.util.stream.IntStream;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.jspecify.annotations.Nullable;

/** Algorithm 2, which is {@code --method toggle}: rounds of {@link CycleSparsifyOnce}. */
public record CycleSparsify(
    PreparedGraph graph, Rounds rounds, @Nullable CycleDecomposition decomposition)
    implements Thinning {
  /** The binary digits of an integer weight that are toggled; lower ones are rounded away. */
  private static final int INTEGER_DIGITS = 10;

  /** The same for a real weight, whose low digits are never zero and add next to no error. */
  private static final int REAL_DIGITS = 3;

  /** The surplus, as a share of the target, that is not worth another round. */
  private static final double NEAR = 0.002;

  @Override
  public Approximation thin(Arcs from, long target) {
    boolean integral = graph.flow().integral();
    LeverageLevel level =
        LeverageLevel.first(from, target, (integral ? INTEGER_DIGITS : REAL_DIGITS) - 1);
    Arcs arcs = from.persist();
    for (;
        arcs.count() > target * (1 + NEAR) && passesFilter(level, arcs);
        level = level.times(2)) {
      if (admitsAny(arcs, level)) {
        Arcs next = round(arcs, level, target);
        if (next.count() < target) {
          next.close();
          break;
        }
        arcs = Scope.replace(arcs, next);
      }
    }
    ThresholdThinning last =
        new ThresholdThinning(rounds, integral ? graph.flow().step() : 0, true);
    return new Approximation(graph, Scope.replace(arcs, last.thin(arcs, target)));
  }

  /** Fitted on real graphs: powers of two are a little coarser than the caps of pivots. */
  @Override
  public double errorRatio() {
    return 1.1;
  }

  /** Rounds what lies below the level, which may go past the target, and then toggles. */
  private Arcs round(Arcs arcs, LeverageLevel level, long target) {
    return rounds
        .log()
        .round(
            seed -> {
              LeverageLevel below = level.times(0.5);
              try (Arcs rounded =
                  admitsAny(arcs, below)
                      ? rounds.run(
                          arcs, new GridRounding(below), arcs.count(), Hashing.mix(seed, "grid"))
                      : arcs.persist()) {
                long quota = Math.max(0, rounded.count() - target);
                CycleFinder finder = new CycleFinder(decomposition);
                return rounds.run(rounded, new CycleSparsifyOnce(level, finder), quota, seed);
              }
            });
  }

  /** The paper never toggles a piece of leverage above 4n/m. */
  private static boolean passesFilter(LeverageLevel level, Arcs arcs) {
    return level.threshold() <= 4.0 * arcs.vertexSet().vertices() / arcs.count();
  }

  private static boolean admitsAny(Arcs arcs, LeverageLevel level) {
    return arcs.tiles()
        .collect(
            (i, tile) -> IntStream.range(0, tile.size()).anyMatch(arc -> level.admits(tile, arc)))
        .contains(true);
  }
}
