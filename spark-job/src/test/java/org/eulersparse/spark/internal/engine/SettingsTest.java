package org.eulersparse.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final long GB = 1L << 30;

  private static SparkConf cluster() {
    return new SparkConf(false).setMaster("yarn");
  }

  @ParameterizedTest
  @CsvSource({"1g, 1048576", "2g, 2097152", "3g, 4194304", "4096, 4194304", "64g, 4194304"})
  void blocksFollowExecutorMemoryAndNotCores(String memory, int arcs) {
    for (String cores : List.of("1", "16")) {
      SparkConf conf =
          cluster().set("spark.executor.memory", memory).set("spark.executor.cores", cores);
      assertThat(Settings.of(conf, GB).tuning().blockArcs()).isEqualTo(arcs);
    }
  }

  @Test
  void aLocalMasterIsItsOwnExecutor() {
    SparkConf conf = new SparkConf(false).setMaster("local[8]").set("spark.executor.memory", "8g");
    assertThat(Settings.of(conf, GB).tuning().blockArcs()).isEqualTo(1 << 20);
  }

  @Test
  void theDriverTakesNoMoreRowsThanItCanHold() {
    SparkConf eager = cluster().set("spark.eulersparse.driverRows", "1000000000");
    assertThat(Settings.of(eager, GB).driverRows()).isBetween(100_000L, 500_000L);
    assertThat(Settings.of(eager, 100 * GB).driverRows()).isEqualTo(1 << 20);
    eager.set("spark.driver.maxResultSize", "0");
    assertThat(Settings.of(eager, 100 * GB).driverRows()).isGreaterThan(10_000_000);
  }

  @ParameterizedTest
  @CsvSource({"blockArcs, 3", "blockArcs, 4m", "replicas, 0", "shareHeap, yes", "blokArcs, 64"})
  void badSettingsAreNamed(String key, String value) {
    assertThatThrownBy(() -> Settings.of(cluster().set("spark.eulersparse." + key, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("spark.eulersparse." + key);
  }

  @Test
  void aRunningSessionCanBeTuned() {
    SparkSession session = LocalSpark.session().newSession();
    session.conf().set("spark.eulersparse.blockArcs", "64");
    assertThat(Settings.of(session).tuning().blockArcs()).isEqualTo(64);
  }
}
