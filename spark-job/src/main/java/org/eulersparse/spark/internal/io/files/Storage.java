package org.eulersparse.spark.internal.io.files;

import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Resolves the paths that users give. */
public final class Storage {
  private Storage() {}

  /** Plain paths are on the local disk; Spark is started only for what needs it. */
  public static Storage local(Supplier<SparkSession> spark) {
    return new Storage();
  }

  /** Plain paths are on the session's default file system, as everywhere in Spark. */
  public static Storage of(SparkSession spark) {
    return new Storage();
  }
}
