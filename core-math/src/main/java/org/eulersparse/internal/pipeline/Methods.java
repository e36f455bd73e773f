package org.eulersparse.internal.pipeline;

import org.eulersparse.Method;
import org.eulersparse.internal.connect.ConnectedThinning;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.guided.Guided;
import org.eulersparse.internal.paper.ColourSparsify;
import org.eulersparse.internal.paper.CycleSparsify;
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

  /** The method, made to keep the strong components where that is promised. */
  static Thinning of(PreparedGraph graph, Rounds rounds, Options options) {
    Thinning method = named(graph, rounds, options);
    if (!options.keepsComponents(graph.graph().size())) {
      return method;
    }
    boolean integers = options.method() == Method.TOGGLE && graph.flow().integral();
    return new ConnectedThinning(
        graph, method, new ThresholdThinning(rounds, integers ? graph.flow().step() : 0, true));
  }

  private static Thinning named(PreparedGraph graph, Rounds rounds, Options options) {
    return switch (options.method()) {
      case GUIDED -> new Guided(graph, rounds, options.effort(), options.seed());
      case TOGGLE -> new CycleSparsify(graph, rounds, options.find(Options.DECOMPOSITION));
      case COLOUR -> new ColourSparsify(graph, rounds, options.find(Options.DECOMPOSITION));
    };
  }
}
