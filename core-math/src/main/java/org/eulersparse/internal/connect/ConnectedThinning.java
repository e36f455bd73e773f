package org.eulersparse.internal.connect;

import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/**
 * A method whose results have the strong components of the input, by a {@link Repair} if need be.
 */
public record ConnectedThinning(PreparedGraph graph, Thinning method, ThresholdThinning trimming)
    implements Thinning {
  @Override
  public Approximation thin(Arcs from, long target) {
    Approximation result = method.thin(from, target);
    Rounds rounds = trimming.rounds();
    try (Repair repair = new Repair(graph, graph.arcs(), rounds, trimming::thin);
        Arcs wanted = repair.wanted(result.arcs())) {
      if (wanted.count() == 0) {
        return result;
      }
      try (result) {
        long size = Math.max(target, result.count());
        return result.with(rounds.log().repair(seed -> repair.mend(result.arcs(), wanted, size)));
      }
    }
  }

  @Override
  public double errorRatio() {
    return method.errorRatio();
  }

  @Override
  public int steeringSteps() {
    return method.steeringSteps();
  }
}
