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

  /** The columns {@code id} and {@code time}, for targets that are numbers or strings. */
  CachedTable hitting(Collection<?> targets);

  /** The same, for a table with one column of targets. */
  CachedTable hitting(Dataset<Row> targets);

  /** The columns {@code id}, {@code target} and {@code probability}, for the closed classes. */
  CachedTable absorption();

  /** The same, for targets that are numbers or strings. */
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
