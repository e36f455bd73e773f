package org.eulersparse;

import java.util.List;
import java.util.Map;
import org.eulersparse.internal.api.ArraySparsifier;
import org.eulersparse.internal.api.Request;

/**
 * Sparsifies graphs held in arrays, on all cores of this JVM and without Spark.
 *
 * <pre>{@code
 * Sparsifier.Result result = Sparsifier.create().keep(0.1).sparsify(EdgeList.of(src, dst, weight));
 * EdgeList thin = result.edges();
 * double error = result.report().error();
 * }</pre>
 *
 * <p>Every job throws {@link BadInputException} for a weight that is negative or not finite, and
 * for a goal that the graph does not allow.
 */
public interface Sparsifier extends SparsifierOptions<Sparsifier> {
  /** A sparsifier with the default options. */
  static Sparsifier create() {
    return new ArraySparsifier(Request.DEFAULT);
  }

  /** Thins the graph to the goal, and measures the error. */
  Result sparsify(EdgeList graph);

  /**
   * A sparsifier of a changed graph that differs little from that of the old graph. It keeps the
   * promises of {@code sparsify}, and {@link Report#changes} counts the arcs that came and went.
   *
   * @throws BadInputException if {@code oldSparsifier} was not made from {@code old}
   */
  Result update(EdgeList old, EdgeList oldSparsifier, EdgeList graph);

  /** Describes the graph and predicts its error at a few sizes, without thinning it. */
  Inspection inspect(EdgeList graph);

  /** Measures the error at each fraction of the arcs, balancing the graph only once. */
  List<SizeAndError> sweep(EdgeList graph, double... fractions);

  /** Checks anyone's sparsifier against its original, and measures its error. */
  Verdict verify(EdgeList original, EdgeList sparsifier);

  /** As {@link #verify(EdgeList, EdgeList)}, but also rejects an error above {@code epsilon}. */
  Verdict verify(EdgeList original, EdgeList sparsifier, double epsilon);

  /** Measures how far the usual answers on anyone's sparsifier are from those on its original. */
  Comparison compare(EdgeList original, EdgeList sparsifier);

  /** The arcs, each with its estimated effective resistance in place of its weight. */
  EdgeList resistances(EdgeList graph);

  /** Weighted PageRank by vertex id, summing to 1 and accurate to 1e-8 in L1. */
  Map<Long, Double> rank(EdgeList graph);

  /** Personalised PageRank: every restart, and every step from a sink, goes to the source. */
  Map<Long, Double> rank(EdgeList graph, long source);

  /** PageRank that restarts at some ids, in proportion to their numbers. */
  Map<Long, Double> rank(EdgeList graph, Map<Long, Double> restart);

  /**
   * The graph of the random walk as seen only at some vertices: the Schur complement. It is exact
   * unless {@link #epsilon} was called, and that of PageRank's walk if {@link #damping} was.
   */
  ReducedGraph reduce(EdgeList graph, long[] onto);

  /** The same, and if {@code timed} with rates that keep the hitting times. */
  ReducedGraph reduce(EdgeList graph, long[] onto, boolean timed);

  /** Indexes the graph for questions about its random walk. Close the result to free it. */
  RandomWalk walk(EdgeList graph);

  /**
   * Makes a test graph from the seed.
   *
   * @param family a family of the {@code generate} command, such as {@code clustered}
   * @param degree about the mean number of arcs out of a vertex
   */
  EdgeList generate(String family, int vertices, int degree);

  /**
   * A sparsifier and the report of its run.
   *
   * @param edges a subset of the input's arcs, with new weights in the input's units
   */
  record Result(EdgeList edges, Report report) {}
}
