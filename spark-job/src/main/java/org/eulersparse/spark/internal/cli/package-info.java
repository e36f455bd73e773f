/**
 * The command line: one class for each subcommand, and groups of options that they share. Only
 * {@code SparkHost} calls Spark, so that a run on the memory engine never loads it.
 */
@NullMarked
package org.eulersparse.spark.internal.cli;

import org.jspecify.annotations.NullMarked;
