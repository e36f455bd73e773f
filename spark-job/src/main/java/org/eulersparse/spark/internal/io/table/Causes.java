package org.eulersparse.spark.internal.io.table;

import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Puts a failure of Spark or of a connector into one line. */
public final class Causes {

  private Causes() {}

  /**
   * The outermost message, which says what was being done, and the innermost, which says what went
   * wrong. Either alone may be empty, or no more than a name.
   */
  public static String explain(Throwable failure) {
    Throwable root = ExceptionUtils.getRootCause(failure);
    String outer = firstLine(failure);
    String inner = firstLine(root);
    if (root instanceof ClassNotFoundException && !inner.contains(" ")) {
      String missing = "the class " + inner + " is not on the class path";
      return outer.replace('/', '.').equals(inner) ? missing : outer + " (" + missing + ")";
    }
    return outer.contains(inner) ? outer : outer + " (" + inner + ")";
  }

  private static String firstLine(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), "")
        .strip()
        .lines()
        .findFirst()
        .orElse(failure.getClass().getSimpleName());
  }
}
