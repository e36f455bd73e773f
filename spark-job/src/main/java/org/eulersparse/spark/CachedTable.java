package org.eulersparse.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A computed table in Spark's cache. */
public interface CachedTable extends AutoCloseable {
  /** The rows, with ids of the input's type. */
  Dataset<Row> table();

  /** Frees the cache. The table cannot be computed afterwards, so write or collect it first. */
  @Override
  void close();
}
