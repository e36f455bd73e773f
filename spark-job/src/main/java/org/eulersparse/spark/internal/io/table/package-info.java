/** Internal. Tables that Spark reads (ORC and the catalog's), and DataFrames in and out. */
@NullMarked
package org.eulersparse.spark.internal.io.table;

import org.jspecify.annotations.NullMarked;
