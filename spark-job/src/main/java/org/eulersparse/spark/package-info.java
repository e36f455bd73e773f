/**
 * The API for Spark DataFrames and GraphX graphs. Start from {@link
 * org.eulersparse.spark.SparkSparsifier}.
 */
@NullMarked
package org.eulersparse.spark;

import org.jspecify.annotations.NullMarked;
