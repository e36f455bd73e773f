package org.eulersparse.internal.pipeline;

import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.guided.Guided;
import org.eulersparse.internal.paper.ColourSparsify;
import org.eulersparse.internal.paper.CycleSparsify;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.thin.Job;
import org.eulersparse.internal.thin.Shrink;
import org.eulersparse.internal.thin.Thinning;

/** Picks the thinning that the options name. */
final class Methods {
  private Methods() {}

  /** Refuses, before any work, a graph that the method cannot take. */
  static void check(Graph graph, Options options) {
    if (options.method() == Method.COLOUR) {
      ColourSparsify.check(graph.size());
    }
  }

  static Thinning of(Job job) {
    return switch (job.options().method()) {
      case GUIDED -> job.options().effort() == Effort.FAST ? new Shrink(job) : new Guided(job);
      case TOGGLE -> new CycleSparsify(job);
      case COLOUR -> new ColourSparsify(job);
    };
  }
}
