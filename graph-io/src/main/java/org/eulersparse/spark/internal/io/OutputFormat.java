package org.eulersparse.spark.internal.io;

/** The names of those {@code Format}s that can be written, for options. */
public enum OutputFormat {
  TSV,
  CSV,
  MTX,
  /** A folder of Parquet files. */
  PARQUET,
  /** A table of Spark's catalog, given by name. */
  TABLE
}
