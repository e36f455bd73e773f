package org.eulersparse.spark.internal.io.source;

/** The formats that can be read. */
public enum Format {
  /** Delimited text, with the separator found from the content. */
  TEXT,
  TSV,
  CSV,
  JSONL,
  MTX,
  PAJEK,
  PARQUET,
  ORC,
  /** A table of Spark's catalog, given by name. */
  TABLE,
  WEBGRAPH
}
