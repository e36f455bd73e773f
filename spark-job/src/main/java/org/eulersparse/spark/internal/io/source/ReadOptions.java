package org.eulersparse.spark.internal.io.source;

import org.jspecify.annotations.Nullable;

/**
 * What the user said about an input. Each null is decided from the input itself.
 *
 * @param srcCol a column name, or a position from 1
 * @param dstCol a column name, or a position from 1
 * @param weightCol a column name, a position from 1, or "none"
 * @param format the format
 * @param header whether the first row of delimited text names the columns
 * @param delimiter one character, or "tab", "comma", "semicolon", "pipe" or "space"
 * @param decimal the decimal mark of weights: "point" or "comma"
 * @param encoding the name of a character set
 * @param skipLines how many lines to pass over at the top of each file of delimited text
 */
public record ReadOptions(
    @Nullable String srcCol,
    @Nullable String dstCol,
    @Nullable String weightCol,
    @Nullable Format format,
    @Nullable Boolean header,
    @Nullable String delimiter,
    @Nullable String decimal,
    @Nullable String encoding,
    @Nullable Integer skipLines) {
  /** Decides everything from the input. */
  public static final ReadOptions AUTO = columns(null, null, null);

  /** Names the columns, and decides the rest from the input. */
  public static ReadOptions columns(
      @Nullable String srcCol, @Nullable String dstCol, @Nullable String weightCol) {
    return new ReadOptions(srcCol, dstCol, weightCol, null, null, null, null, null, null);
  }
}
