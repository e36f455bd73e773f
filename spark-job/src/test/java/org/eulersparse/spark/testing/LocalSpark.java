package org.eulersparse.spark.testing;

import java.util.Map;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The one local session that the tests of a JVM share. Never stop it, and never hold on to it. */
public final class LocalSpark {
  private static @Nullable SparkSession session;
  private static Map<String, String> settings = Map.of();

  private LocalSpark() {}

  /** The session with two cores. */
  public static SparkSession session() {
    return session(Map.of());
  }

  /** A session with other settings. A JVM has one at a time, so this stops the one before. */
  public static synchronized SparkSession session(Map<String, String> wanted) {
    if (session != null && wanted.equals(settings) && !session.sparkContext().isStopped()) {
      return session;
    }
    if (session != null) {
      session.stop();
    }
    // Tests make tasks fail on purpose, and the driver gets every failure as an exception.
    Configurator.setRootLevel(Level.OFF);
    SparkConf conf =
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("eulersparse tests")
            .set("spark.log.level", "OFF")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.sql.shuffle.partitions", "2");
    wanted.forEach(conf::set);
    settings = wanted;
    session = SparkSession.builder().config(conf).getOrCreate();
    return session;
  }
}
