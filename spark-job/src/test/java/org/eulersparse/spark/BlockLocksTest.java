package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;

/**
 * A task holds a cached block's lock until it has read past the last record. Spark logs each lock
 * that is still held when the task ends; here it fails the task instead.
 */
class BlockLocksTest {
  @Test
  void noTaskEndsWithALockEvenIfItReadsOneRowOfTheResult() {
    SparkSession spark = LocalSpark.session(Map.of("spark.storage.exceptionOnPinLeak", "true"));
    SparkSparsifier half = SparkSparsifier.create().effort("fast").keep(0.5);

    try (SparkResult result = half.sparsify(half.generate(spark, "complete", 16, 1))) {
      assertThat(result.edges().takeAsList(1)).hasSize(1);
    }
  }
}
