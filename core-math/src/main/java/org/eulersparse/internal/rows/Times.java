package org.eulersparse.internal.rows;

import java.util.regex.Pattern;

/** Tells which numbers and ids look like points in time, and in which notation. */
public final class Times {
  /** The notation of what is no time. */
  public static final int NONE = -1;

  /** Years, dates as 20240131, and Unix times from 1980 to 2100 in seconds down to nanoseconds. */
  private static final double[][] RANGES = {
    {1900, 2100}, {19000101, 21001231}, {3e8, 4.2e9}, {3e11, 4.2e12}, {3e14, 4.2e15}, {3e17, 4.2e18}
  };

  /** The number of notations: the ranges of numbers, and then text. */
  public static final int NOTATIONS = RANGES.length + 1;

  /** A date with the year first or last, a time of day, or Unix seconds with a fraction. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?[./]\\d\\d?[./]\\d{4})([T ]\\d.*)?"
              + "|\\d\\d?:\\d\\d:\\d\\d(\\.\\d+)?|\\d{10}\\.\\d+");

  private Times() {}

  /** The notation in which all numbers between these two are times, or {@link #NONE}. */
  public static int notation(double least, double greatest) {
    for (int i = 0; i < RANGES.length; i++) {
      if (least >= RANGES[i][0] && greatest <= RANGES[i][1]) {
        return i;
      }
    }
    return NONE;
  }

  /** The notation in which an id is a time, or {@link #NONE}. */
  public static int notation(Ids ids, int row) {
    if (ids.isNumber(row)) {
      return notation((double) ids.number(row), (double) ids.number(row));
    }
    String text = ids.text(row);
    return !text.isEmpty() && Character.isDigit(text.charAt(0)) && TEXT.matcher(text).matches()
        ? RANGES.length
        : NONE;
  }
}
