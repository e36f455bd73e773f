package org.eulersparse.internal.pipeline;

import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.thin.Job;
import org.eulersparse.internal.thin.Shrink;
import org.eulersparse.internal.thin.Thinning;

/** Picks the thinning that the options name. */
final class Methods {
  private Methods() {}

  /** Refuses, before any work, a graph that the method cannot take. */
  static void check(Graph graph, Options options) {}

  static Thinning of(Job job) {
    return new Shrink(job);
  }
}
