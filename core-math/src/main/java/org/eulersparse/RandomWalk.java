package org.eulersparse;

import java.util.List;
import java.util.Map;

/**
 * The random walk on a graph in arrays. It keeps the indexed graph and its factors, so that later
 * questions cost less than the first.
 *
 * <pre>{@code
 * try (RandomWalk walk = Sparsifier.create().walk(graph)) {
 *   Map<Long, Double> steps = walk.hitting(3);
 *   Map<Long, Double> share = walk.stationary();
 * }
 * }</pre>
 *
 * <p>The walk leaves a vertex along an arc with a chance in proportion to its weight, and stays at
 * a vertex without arcs out. A <em>closed class</em> is a strong component that no arc leaves.
 * Every probability and time is right to the tolerance, relative to itself; a probability below the
 * floor relative to that.
 *
 * <p>An id that is no vertex throws {@link BadInputException}, and a solve that does not converge
 * {@link ArithmeticException}. The walk stays usable after either. Questions from several threads
 * are answered one at a time.
 */
public interface RandomWalk extends AutoCloseable {
  /** The stationary distribution, which sums to 1 on each closed class and is 0 elsewhere. */
  Map<Long, Double> stationary();

  /** For each vertex in a closed class, the id that names its class. */
  Map<Long, Long> classes();

  /** The expected time to reach any target; infinite where the walk may never arrive. */
  Map<Long, Double> hitting(long... targets);

  /**
   * The expected sum of a cost for each step, or unit of time, until any target is reached.
   *
   * @param costs by vertex, and 0 at the ids left out
   */
  Map<Long, Double> hitting(long[] targets, Map<Long, Double> costs);

  /**
   * With {@code givenArrival}, the expected time among the walks that reach a target before any
   * vertex to avoid; infinite where there is no such walk.
   */
  Map<Long, Double> hitting(long[] targets, boolean givenArrival, long... avoid);

  /** The same for a sum of costs. */
  Map<Long, Double> hitting(
      long[] targets, Map<Long, Double> costs, boolean givenArrival, long... avoid);

  /**
   * The expected time at each vertex, the start included, before the walk reaches a target or a
   * closed class without one.
   *
   * @param start the walk starts at these ids in proportion to their numbers
   */
  Map<Long, Double> visits(Map<Long, Double> start, long... targets);

  /**
   * The distribution at each time, by time and then by id. Each is right to the tolerance in L1.
   *
   * @param time whole steps, unless the weights are rates
   * @param start the walk starts at these ids in proportion to their numbers
   * @param targets the walk stays at the first of these that it reaches
   */
  Map<Double, Map<Long, Double>> transientAt(
      double[] time, Map<Long, Double> start, long... targets);

  /**
   * The eigenvectors whose eigenvalues are nearest 1, or with rates nearest 0, beginning with the
   * trivial one of each closed class. Each eigenvalue's distance from there is right to the
   * tolerance. A vector's largest entry is real and positive: it is 1, or for a left vector the sum
   * of all sizes is.
   */
  List<Mode> modes(int count, boolean left);

  /** The chance of ending in each closed class, as arcs from a vertex to the class's name. */
  EdgeList absorption();

  /** The chance that each target is the first reached, as arcs from a vertex to the target. */
  EdgeList absorption(long... targets);

  /** The same for groups of targets: the map gives each target the number of its group. */
  EdgeList absorption(Map<Long, Long> groups);

  /** The expected time from {@code src[i]} to {@code dst[i]} and back. */
  double[] commute(long[] src, long[] dst);

  /**
   * The x with {@code (D - W) x = b}, or with the transpose, that sums to 0 on each closed class.
   * It is right to the tolerance, relative to its largest entry.
   *
   * @param rhs b, which is 0 at the ids left out
   * @throws BadInputException if there is no solution
   */
  Map<Long, Double> solve(Map<Long, Double> rhs, boolean transpose);

  /** Personalised PageRank from each source, as arcs from the source to every vertex. */
  EdgeList rank(long[] sources);

  /** The same, with only the {@code top} highest positive ranks of each source, highest first. */
  EdgeList rank(long[] sources, int top);

  /** The work since the walk was made. It outlives {@link #close}. */
  WalkReport report();

  /** Frees the graph and its factors. */
  @Override
  void close();
}
