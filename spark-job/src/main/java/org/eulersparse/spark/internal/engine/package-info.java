/**
 * Internal. The engine that runs on Spark: one shard a partition, one record a shard. With it, its
 * settings, its checkpoints and its recovery from lost executors.
 */
@NullMarked
package org.eulersparse.spark.internal.engine;

import org.jspecify.annotations.NullMarked;
