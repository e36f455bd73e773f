package org.eulersparse.internal.report;

import java.util.List;

/** A report that has every figure as JSON, and a summary as its {@code toString()}. */
public interface JsonReport {
  String toJson();

  /** What to show when the job ends, some of which may have been shown while it ran. */
  default List<String> warnings() {
    return List.of();
  }
}
