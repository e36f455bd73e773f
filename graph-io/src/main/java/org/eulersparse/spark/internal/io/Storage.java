package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.LocalLocation;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.write.WriteRequest;

/** Resolves the paths that users give. */
public final class Storage {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  /** What only Spark can reach: Hadoop's file systems under its settings, ORC, and the catalog. */
  public interface Connector {
    /** A path on any of Hadoop's file systems. */
    Location onHadoop(String path) throws IOException;

    GraphSource readOrc(PendingInput input);

    GraphSource readTable(PendingInput input);

    /** Checks, before any work is done, that a table may be written, and returns its writer. */
    Consumer<WriteRequest> tableWriter(
        String name, boolean overwrite, List<GraphInput> inputs, Consumer<String> warn);
  }

  private final Supplier<Connector> connector;
  private final boolean plainIsLocal;

  /**
   * A storage that asks for the connector, which may start Spark, only when it needs it.
   *
   * @param plainIsLocal whether a path without a scheme is on the local disk
   */
  public Storage(Supplier<Connector> connector, boolean plainIsLocal) {
    this.connector = connector;
    this.plainIsLocal = plainIsLocal;
  }

  Connector connector() {
    return connector.get();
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
          : connector().onHadoop(path);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("The path " + path + " cannot be used: " + e.getMessage(), e);
    }
  }
}
