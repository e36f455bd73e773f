package org.eulersparse.spark.internal.io;

import org.jspecify.annotations.Nullable;

/**
 * What the user said about an output.
 *
 * @param format null to go by the path's ending
 * @param escapeFormulas whether to keep a spreadsheet from running ids in delimited text
 */
public record WriteOptions(
    boolean overwrite, @Nullable OutputFormat format, boolean escapeFormulas) {
  public static WriteOptions of(boolean overwrite) {
    return new WriteOptions(overwrite, null, false);
  }
}
