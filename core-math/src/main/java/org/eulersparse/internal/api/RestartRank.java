package org.eulersparse.internal.api;

import org.eulersparse.BadInputException;
import org.eulersparse.internal.balance.Walks;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The part of the job {@code rank} that restarts at a list of vertices. */
final class RestartRank {
  static final ListInput RESTART =
      ListInput.optional(
          "restart",
          ListInput.RowKind.WEIGHTS,
          "Restart at these ids, one a line, in proportion to an optional second column.");

  private RestartRank() {}

  /**
   * @param source the job's single source, which must not be given too
   */
  static JobResult<String> run(
      Pipeline pipeline, Graph graph, Arguments given, @Nullable IdList source) {
    if (source != null) {
      throw new BadInputException("Give only one of --source and --restart.");
    }
    IdList list = given.get(RESTART);
    double damping = given.options().damping();
    String kind = "PageRank with restarts at " + Numerals.count(list.size(), "id", "ids");
    String summary =
        Words.size(graph.size()) + Words.line("rank", kind + ", at damping " + damping);
    pipeline.progress().stage("rank", "");
    try (Scope scope = new Scope()) {
      Panel restarts =
          scope.own(new ListedVertices(new VertexLookup(graph.ids())).distribution(list, "id"));
      Arcs arcs = graph.undirected() ? scope.own(graph.bothArcs()) : graph.arcs();
      Panel ranks = scope.own(Walks.rank(arcs, damping, restarts, pipeline.tuning().blockArcs()));
      return new JobResult<>(graph.ids().label(ranks), log -> summary);
    }
  }
}
