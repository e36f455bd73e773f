/** Internal. Tables that Spark reads (Parquet, ORC, the catalog), and DataFrames in and out. */
@NullMarked
package org.eulersparse.spark.internal.io.table;

import org.jspecify.annotations.NullMarked;
