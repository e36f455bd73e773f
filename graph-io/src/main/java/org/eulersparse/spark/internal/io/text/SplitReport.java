package org.eulersparse.spark.internal.io.text;

import java.io.Serializable;
import java.util.EnumMap;
import org.jspecify.annotations.Nullable;

/**
 * What a task found in its split. Line numbers count from the split's start.
 *
 * @param overran whether a quoted field ran on into the next split, which then began mid-record
 * @param error the first bad line, at which the task stopped
 */
record SplitReport(
    int split,
    long lines,
    Grammar.Totals totals,
    EnumMap<Doubt, Finding> doubts,
    boolean overran,
    @Nullable Finding error)
    implements Serializable {
  /** A text and the line it belongs to. */
  record Finding(long line, String text) implements Serializable {}
}
