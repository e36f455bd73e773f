/**
 * Internal. The reading and writing that needs Spark: ORC, the catalog, DataFrames, and Hadoop's
 * file systems under a session's settings.
 */
@NullMarked
package org.eulersparse.spark.internal.io.table;

import org.jspecify.annotations.NullMarked;
