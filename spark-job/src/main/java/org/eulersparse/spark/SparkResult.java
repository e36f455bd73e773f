package org.eulersparse.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.Report;

/** A sparsifier in Spark's cache, and the report of its run. */
public interface SparkResult extends AutoCloseable {
  /**
   * The arcs that were kept, with new weights in the input's units. The id columns have the names
   * and types of the input's. The weights are doubles, under the input's name or {@code weight}.
   */
  Dataset<Row> edges();

  /** What the run did. It outlives {@link #close}. */
  Report report();

  /** Frees the cache. The edges cannot be computed afterwards, so write or collect them first. */
  @Override
  void close();
}
