package org.eulersparse.spark;

import java.util.Collection;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.RandomWalk;
import org.eulersparse.WalkReport;

/**
 * The random walk on a graph in Spark. It keeps the indexed graph and its factors, so that later
 * questions cost less than the first. {@link RandomWalk} gives the definitions and the exceptions.
 *
 * <pre>{@code
 * try (SparkWalk walk = SparkSparsifier.create().walk(edges)) {
 *   walk.hitting(List.of("depot")).table().write().parquet("times");
 *   walk.stationary().table().show();
 * }
 * }</pre>
 *
 * <p>Every question runs at once. Its table stays cached until it, or the walk, is closed. Targets,
 * pairs, sources and right-hand sides are collected to the driver; their columns count by position.
 * After the loss of an executor, the next question reads the graph again.
 */
public interface SparkWalk extends AutoCloseable {
  /** The columns {@code id}, {@code class} and {@code probability}. A class may be null. */
  CachedTable stationary();

  /** The columns {@code id} and {@code class} of {@link #stationary}, without its solve. */
  CachedTable classes();

  /** The columns {@code id} and {@code time}, for a list of targets. */
  CachedTable hitting(Collection<?> targets);

  /** The same, for a table with one column of targets. */
  CachedTable hitting(Dataset<Row> targets);

  /** The same, for the sum of the costs in a table of ids and numbers. */
  CachedTable hitting(Collection<?> targets, Dataset<Row> costs);

  /**
   * With {@code givenArrival}, the time among the walks that arrive before any vertex to avoid, of
   * which there may be none.
   */
  CachedTable hitting(Collection<?> targets, boolean givenArrival, Collection<?> avoid);

  /** The same for a sum of costs. */
  CachedTable hitting(
      Collection<?> targets, Dataset<Row> costs, boolean givenArrival, Collection<?> avoid);

  /**
   * The columns {@code id} and {@code visits}, for a walk that starts evenly at some sources. The
   * list of targets may be empty.
   */
  CachedTable visits(Collection<?> sources, Collection<?> targets);

  /** The same, for a table of ids to start at, with their weights in an optional second column. */
  CachedTable visits(Dataset<Row> start, Collection<?> targets);

  /**
   * The columns {@code id}, {@code time} and {@code probability}, for a walk that starts evenly at
   * some sources. The targets absorb, and their list may be empty.
   */
  CachedTable transientAt(double[] time, Collection<?> sources, Collection<?> targets);

  /** The same, for a table of ids to start at, with their weights in an optional second column. */
  CachedTable transientAt(double[] time, Dataset<Row> start, Collection<?> targets);

  /**
   * The columns {@code id}, {@code mode}, {@code real} and {@code imaginary}. A mode's number, from
   * 0, is its place in {@link WalkReport#eigenvalues}.
   */
  CachedTable modes(int count, boolean left);

  /** The columns {@code id}, {@code target} and {@code probability}, for the closed classes. */
  CachedTable absorption();

  /** The same, for a list of targets. */
  CachedTable absorption(Collection<?> targets);

  /** The same, for a table of targets. A second column names groups, which replace the targets. */
  CachedTable absorption(Dataset<Row> targets);

  /** The columns {@code src}, {@code dst} and {@code time}, for a table with two columns of ids. */
  CachedTable commute(Dataset<Row> pairs);

  /** The columns {@code id} and {@code value}, for a right-hand side of ids and numbers. */
  CachedTable solve(Dataset<Row> rhs, boolean transpose);

  /** The columns "source", "id" and "rank": personalised PageRank. */
  CachedTable rank(Collection<?> sources);

  /** The same, with only the {@code top} highest positive ranks of each source. */
  CachedTable rank(Collection<?> sources, int top);

  /** The work since the graph was read. It outlives {@link #close}. */
  WalkReport report();

  /** Frees the graph, its factors and every table that is still open. */
  @Override
  void close();
}
