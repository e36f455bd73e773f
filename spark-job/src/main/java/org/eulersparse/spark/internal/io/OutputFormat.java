package org.eulersparse.spark.internal.io;

import java.util.Locale;

/** The formats that can be written. */
public enum OutputFormat {
  TSV,
  CSV,
  MTX,
  /** A folder of Parquet files. */
  PARQUET,
  /** A table of Spark's catalog, given by name. */
  TABLE;

  /** The format that a path's ending gives. */
  static OutputFormat ofPath(String path) {
    String name = path.toLowerCase(Locale.ROOT).replaceFirst("(?<=sv)\\.gz$", "");
    return name.endsWith(".tsv")
        ? TSV
        : name.endsWith(".csv") ? CSV : name.endsWith(".mtx") ? MTX : PARQUET;
  }
}
