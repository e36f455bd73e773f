package org.eulersparse.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.ReductionReport;

/** A graph that was reduced to chosen vertices, in Spark's cache, and the report of its run. */
public interface SparkReduction extends AutoCloseable {
  /**
   * The arcs among those vertices, self-loops included. The id columns have the names and types of
   * the input's. The weights are doubles, under the input's name or {@code weight}.
   */
  Dataset<Row> edges();

  /** What the run did. It outlives {@link #close}. */
  ReductionReport report();

  /** Frees the cache. The edges cannot be computed afterwards, so write or collect them first. */
  @Override
  void close();
}
