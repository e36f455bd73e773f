package org.eulersparse.spark.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.solve.NotConvergedException;
import org.eulersparse.spark.internal.io.files.NativeCodecs;
import org.eulersparse.spark.internal.io.table.Causes;

/** The exit statuses, and the message that each kind of failure gets. */
final class Exit {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int BROKEN_PROMISE = 3;

  private static final int MAX_CAUSES = 32;

  /** By name, since loading a class of Hadoop's would slow every refusal. */
  private static final Set<String> NO_CONNECTOR =
      Set.of(
          "java.lang.ClassNotFoundException",
          "org.apache.hadoop.fs.UnsupportedFileSystemException");

  private Exit() {}

  /** Tells the user what went wrong. Only a fault of the program gets a stack trace. */
  static int report(Throwable failure, boolean cancelled, Console console) {
    if (cancelled) {
      console.note("Cancelled.");
      return FAILED;
    }
    List<Throwable> chain =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    // Readers take any failure of a codec for a damaged file.
    Optional<String> unloaded = NativeCodecs.explain(chain);
    if (unloaded.isPresent()) {
      console.error(unloaded.get() + temporaryFolderHint());
      return FAILED;
    }
    for (Throwable cause : chain) {
      if (cause instanceof BadInputException) {
        console.error(String.valueOf(cause.getMessage()) + connectorHint(chain));
        return BAD_INPUT;
      } else if (cause instanceof NotConvergedException) {
        console.error(String.valueOf(cause.getMessage()));
        return FAILED;
      }
    }
    console.error(explain(failure, chain) + connectorHint(chain));
    return FAILED;
  }

  private static String temporaryFolderHint() {
    return "\nIt is unpacked into Java's temporary folder (here "
        + System.getProperty("java.io.tmpdir")
        + "), which needs free space and must allow execution. Name another with"
        + " -Djava.io.tmpdir=DIR in "
        + (Jvm.submitted()
            ? "spark.driver.extraJavaOptions and spark.executor.extraJavaOptions."
            : "EULERSPARSE_JAVA_OPTS.");
  }

  private static String connectorHint(List<Throwable> chain) {
    if (chain.stream().noneMatch(cause -> NO_CONNECTOR.contains(cause.getClass().getName()))) {
      return "";
    }
    return "\nIf a connector is missing, name its jars "
        + (Jvm.submitted() ? "with spark-submit's --jars or --packages." : "in EULERSPARSE_JARS.");
  }

  private static String explain(Throwable failure, List<Throwable> chain) {
    if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return "Out of memory, with a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB. Give the run more (EULERSPARSE_MEMORY=16g; on a cluster, spark.executor.memory),"
          + " or use --engine spark, which spills to disk, with smaller blocks"
          + " (--conf spark.eulersparse.blockArcs=1000000).";
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    for (Throwable cause : chain) {
      if (cause instanceof ClassNotFoundException) {
        return Causes.explain(failure);
      } else if (cause.getClass().getName().startsWith("org.apache.spark.")) {
        return Causes.explain(failure) + "\nFor Spark's own log, add --conf spark.log.level=WARN.";
      } else if (cause instanceof IOException) {
        String detail = String.valueOf(cause.getMessage());
        return reason.contains(detail) ? reason : reason + " (" + detail + ")";
      }
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return "An unexpected failure, which is worth reporting:\n" + trace.toString().stripTrailing();
  }
}
