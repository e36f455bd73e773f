package org.eulersparse.internal.pipeline;

import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.guided.Guided;
import org.eulersparse.internal.paper.ColourSparsify;
import org.eulersparse.internal.paper.CycleSparsify;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;

/** Picks the thinning that the options name. */
final class Methods {
  private Methods() {}

  /** Refuses, before any work, a graph that the method cannot take. */
  static void check(Graph graph, Options options) {
    if (options.method() == Method.COLOUR) {
      ColourSparsify.check(graph.size());
    }
  }

  static Thinning of(PreparedGraph graph, Rounds rounds, Options options) {
    return switch (options.method()) {
      case GUIDED ->
          options.effort() == Effort.FAST
              ? (from, target) ->
                  new Approximation(graph, new ThresholdThinning(rounds).thin(from, target))
              : new Guided(graph, rounds, options.effort(), options.seed());
      case TOGGLE -> new CycleSparsify(graph, rounds, options.decomposition());
      case COLOUR -> new ColourSparsify(graph, rounds, options.decomposition());
    };
  }
}
