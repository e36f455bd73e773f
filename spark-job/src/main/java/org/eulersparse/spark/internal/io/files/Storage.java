package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.eulersparse.BadInputException;

/** Resolves the paths that users give. */
public final class Storage {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private final Supplier<SparkSession> spark;
  private final boolean plainIsLocal;

  private Storage(Supplier<SparkSession> spark, boolean plainIsLocal) {
    this.spark = spark;
    this.plainIsLocal = plainIsLocal;
  }

  /** Plain paths are on the local disk; Spark is started only for what needs it. */
  public static Storage local(Supplier<SparkSession> spark) {
    return new Storage(spark, true);
  }

  /** Plain paths are on the session's default file system, as everywhere in Spark. */
  public static Storage of(SparkSession spark) {
    String system = spark.sparkContext().hadoopConfiguration().get("fs.defaultFS", "file:");
    return new Storage(() -> spark, system.startsWith("file:"));
  }

  /** The session, which this call may start. */
  public SparkSession spark() {
    return spark.get();
  }

  /** The place that a path or a URI names. */
  public Location resolve(String path) {
    if (path.isEmpty()) {
      throw new BadInputException("A path is empty.");
    }
    try {
      if (path.startsWith("file:/")) {
        return LocalLocation.of(Path.of(path.replaceFirst("^file:(//localhost(?=/))?", "")));
      }
      return plainIsLocal && !SCHEME.matcher(path).lookingAt()
          ? LocalLocation.of(Path.of(path))
          : onHadoop(path);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("The path " + path + " cannot be used: " + e.getMessage(), e);
    }
  }

  private Location onHadoop(String text) throws IOException {
    Configuration settings = spark().sparkContext().hadoopConfiguration();
    var path = new org.apache.hadoop.fs.Path(text);
    try {
      return new HadoopLocation(
          path.getFileSystem(settings).makeQualified(path),
          new SerializableConfiguration(settings));
    } catch (RuntimeException e) {
      // Hadoop reports a connector that is not on the class path in this way.
      throw new IOException(e.getMessage(), e);
    }
  }
}
