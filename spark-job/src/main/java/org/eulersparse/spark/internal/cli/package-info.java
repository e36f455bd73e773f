/**
 * The command line: {@code Subcommand} derives its syntax from the declared jobs, and {@code
 * JobCommand} runs them. Only {@code SparkHost} calls Spark, so that a run on the memory engine
 * never loads it.
 */
@NullMarked
package org.eulersparse.spark.internal.cli;

import org.jspecify.annotations.NullMarked;
