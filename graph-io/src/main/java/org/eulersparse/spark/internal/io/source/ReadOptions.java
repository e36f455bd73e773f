package org.eulersparse.spark.internal.io.source;

import java.util.List;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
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
 * @param quotes how delimited text writes a quote inside quotes
 * @param matrixFrom which side of a matrix holds the sources
 * @param isolated what becomes of vertices that a file declares and no arc uses
 * @param rates whether weights are the rates of a continuous-time chain; null if the answer is the
 *     same either way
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
    @Nullable Integer skipLines,
    @Nullable Quotes quotes,
    @Nullable MatrixSide matrixFrom,
    @Nullable Isolated isolated,
    @Nullable Boolean rates) {
  /** Decides everything from the input. */
  public static final ReadOptions AUTO = columns(null, null, null);

  /** The ways to write a quote inside a quoted field. */
  public enum Quotes {
    /** Twice, as in RFC 4180. */
    DOUBLED,
    /** After a backslash, as Spark and R's {@code write.table} do. */
    BACKSLASH,
    /** No field is quoted, and a quote is a character like any other. */
    NONE
  }

  /** The sides of a matrix. */
  public enum MatrixSide {
    ROWS,
    COLUMNS
  }

  /** What becomes of a vertex without arcs. */
  public enum Isolated {
    KEEP,
    DROP
  }

  /** Names the columns, and decides the rest from the input. */
  public static ReadOptions columns(
      @Nullable String srcCol, @Nullable String dstCol, @Nullable String weightCol) {
    return of(null).withColumns(srcCol, dstCol, weightCol);
  }

  /** Names the format, and decides the rest from the input. */
  public static ReadOptions of(@Nullable Format format) {
    return new ReadOptions(
        null, null, null, format, null, null, null, null, null, null, null, null, null);
  }

  /** The same options with other columns. */
  public ReadOptions withColumns(
      @Nullable String source, @Nullable String target, @Nullable String weight) {
    return new ReadOptions(
        source,
        target,
        weight,
        format,
        header,
        delimiter,
        decimal,
        encoding,
        skipLines,
        quotes,
        matrixFrom,
        isolated,
        rates);
  }

  /** Whether weights are rates, so that the input may be a generator. */
  public boolean readsRates() {
    return Boolean.TRUE.equals(rates);
  }

  /** Whether time is counted in steps, which gives another answer than rates would. */
  public boolean countsSteps() {
    return Boolean.FALSE.equals(rates);
  }

  /** Whether the columns of a matrix are said to be the sources. */
  public boolean fromColumns() {
    return matrixFrom == MatrixSide.COLUMNS;
  }

  /** The error for {@code --matrix-from} on an input that is no matrix. */
  public static BadInputException notAMatrix(String name) {
    return new BadInputException(
        "--matrix-from applies to a matrix, in delimited text, Matrix Market or Pajek, and "
            + name
            + " is none. In a list of arcs, --src-col and --dst-col choose the ends.");
  }

  /** Whether every arc is to count as 1. */
  public boolean unweighted() {
    return "none".equalsIgnoreCase(weightCol);
  }

  /** Whether a source or a target column is given. */
  public boolean choosesEnds() {
    return srcCol != null || dstCol != null;
  }

  /** Whether a separator or lines to skip are given, which says that the text is delimited. */
  public boolean describesLines() {
    return delimiter != null || skipLines != null;
  }

  /** Whether any column is given, which says that the input is a table with a row for each arc. */
  public boolean choosesColumns() {
    return choosesEnds() || (weightCol != null && !unweighted());
  }

  /** The columns that are given by name, and not by position. */
  public List<String> columnNames() {
    return Stream.of(srcCol, dstCol, weightCol).filter(ReadOptions::isName).toList();
  }

  /** Whether an option gives a column by name. */
  public static boolean isName(@Nullable String option) {
    return option != null && !option.matches("[0-9]{1,9}") && !option.equalsIgnoreCase("none");
  }

  /** The lines to pass over. */
  public int linesToSkip() {
    return skipLines == null ? 0 : skipLines;
  }
}
