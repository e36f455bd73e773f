package org.eulersparse;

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
 * Every probability and time is right to the tolerance, relative to itself.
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
