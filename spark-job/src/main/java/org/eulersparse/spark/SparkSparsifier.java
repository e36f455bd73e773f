package org.eulersparse.spark;

import java.util.Collection;
import java.util.List;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.BadInputException;
import org.eulersparse.Comparison;
import org.eulersparse.Inspection;
import org.eulersparse.SparsifierOptions;
import org.eulersparse.Verdict;
import org.eulersparse.spark.internal.api.SessionSparsifier;

/**
 * Sparsifies graphs held in Spark.
 *
 * <pre>{@code
 * try (SparkResult result = SparkSparsifier.create().keep(0.1).sparsify(edges)) {
 *   result.edges().write().parquet("thin");
 *   System.out.println(result.report());
 * }
 * }</pre>
 *
 * <p>Every job runs at once, reads its input once, and leaves the session's configuration as it
 * was. What stays cached belongs to the job's result, until that is closed; a job that fails leaves
 * nothing. Bad rows and goals that the graph does not allow throw {@link BadInputException}.
 */
public interface SparkSparsifier extends SparsifierOptions<SparkSparsifier> {
  /** A sparsifier with the default options, which finds the columns by their usual names. */
  static SparkSparsifier create() {
    return SessionSparsifier.DEFAULT;
  }

  /** Names the columns of the source, the target and the weight. */
  SparkSparsifier columns(String src, String dst, String weight);

  /** Names the columns of the source and the target, and gives every row weight 1. */
  SparkSparsifier columns(String src, String dst);

  /**
   * Saves the finished stages of {@code sparsify} and {@code update} in a shared folder, and
   * resumes from them.
   */
  SparkSparsifier checkpointDir(String directory);

  /** Thins the graph to the goal, and measures the error. */
  SparkResult sparsify(Dataset<Row> edges);

  /** Thins a GraphX graph whose edge attributes are numbers: the weights. */
  <V> GraphResult<V> sparsify(Graph<V, ?> graph);

  /**
   * A sparsifier of a changed graph that differs little from that of the old graph. It keeps the
   * promises of {@code sparsify}, and {@link org.eulersparse.Report#changes} counts the arcs that
   * came and went.
   *
   * @throws BadInputException if {@code oldSparsifier} was not made from {@code old}
   */
  SparkResult update(Dataset<Row> old, Dataset<Row> oldSparsifier, Dataset<Row> edges);

  /** Describes the graph and predicts its error at a few sizes, without thinning it. */
  Inspection inspect(Dataset<Row> edges);

  /**
   * Measures the error at each fraction of the arcs, balancing the graph only once.
   *
   * @return a small local table with the columns {@code keep}, {@code arcs} and {@code error}
   */
  Dataset<Row> sweep(Dataset<Row> edges, double... fractions);

  /** The same sweep, for languages whose lists do not become Java arrays. */
  Dataset<Row> sweep(Dataset<Row> edges, List<? extends Number> fractions);

  /** Checks anyone's sparsifier against its original, and measures its error. */
  Verdict verify(Dataset<Row> original, Dataset<Row> sparsifier);

  /** As {@link #verify(Dataset, Dataset)}, but also rejects an error above {@code epsilon}. */
  Verdict verify(Dataset<Row> original, Dataset<Row> sparsifier, double epsilon);

  /** Measures how far the usual answers on anyone's sparsifier are from those on its original. */
  Comparison compare(Dataset<Row> original, Dataset<Row> sparsifier);

  /** The source, the target and the estimated effective {@code resistance} of each arc. */
  CachedTable resistances(Dataset<Row> edges);

  /** Weighted PageRank as {@code id} and {@code rank}, summing to 1 and accurate to 1e-8 in L1. */
  CachedTable rank(Dataset<Row> edges);

  /** Personalised PageRank: every restart, and every step from a sink, goes to the source. */
  CachedTable rank(Dataset<Row> edges, String source);

  /** Personalised PageRank from a source with an integer id. */
  CachedTable rank(Dataset<Row> edges, long source);

  /** PageRank that restarts at the ids of a table, in proportion to an optional second column. */
  CachedTable rank(Dataset<Row> edges, Dataset<Row> restart);

  /**
   * The graph of the random walk as seen only at some vertices: the Schur complement. It is exact
   * unless {@link #epsilon} was called, and that of PageRank's walk if {@link #damping} was.
   */
  SparkReduction reduce(Dataset<Row> edges, Collection<?> onto);

  /** The same, for a table with one column of ids, which is collected to the driver. */
  SparkReduction reduce(Dataset<Row> edges, Dataset<Row> onto);

  /** A reduction that, if {@code timed}, has rates that keep the hitting times. */
  SparkReduction reduce(Dataset<Row> edges, Collection<?> onto, boolean timed);

  /** The same, for a table with one column of ids. */
  SparkReduction reduce(Dataset<Row> edges, Dataset<Row> onto, boolean timed);

  /** Indexes the graph for questions about its random walk. Close the result to free it. */
  SparkWalk walk(Dataset<Row> edges);

  /** The same for a GraphX graph, with all its vertices. Edge attributes are the weights. */
  SparkWalk walk(Graph<?, ?> graph);

  /**
   * A test graph made from the seed, as {@code src}, {@code dst} and {@code weight}. It is computed
   * whenever it is used, and holds no cache.
   *
   * @param family a family of the {@code generate} command, such as {@code clustered}
   * @param degree about how many arcs leave a vertex
   */
  Dataset<Row> generate(SparkSession spark, String family, int vertices, int degree);
}
