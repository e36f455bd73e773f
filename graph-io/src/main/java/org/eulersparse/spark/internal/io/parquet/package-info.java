/**
 * Internal. Reads Parquet with Parquet's own library, each file by its own schema. Spark's reader
 * refuses a whole file over one column of a type that it lacks, and files that differ in a type.
 */
@NullMarked
package org.eulersparse.spark.internal.io.parquet;

import org.jspecify.annotations.NullMarked;
