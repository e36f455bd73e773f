package org.eulersparse.spark.internal.io.delimited;

import java.io.Serializable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A first row that may give the numbers of vertices and of arcs. Only the number of rows below it
 * tells, so the warning waits until all are read.
 */
record CountLine(long rowsBelow, String warning) implements Serializable {
  private static final Pattern COUNT = Pattern.compile("[0-9]{1,18}");

  /** The first row, if it is two counts and no sampled id exceeds the first of them. */
  static @Nullable CountLine of(Sample body, Location file) {
    if (body.rows().size() < 2 || !body.rows().stream().allMatch(CountLine::isTwoCounts)) {
      return null;
    }
    Sample.Row first = body.rows().get(0);
    long vertices = Long.parseLong(first.cell(0));
    boolean bounds =
        body.from(1).rows().stream()
            .flatMap(row -> Stream.of(row.cell(0), row.cell(1)))
            .allMatch(id -> Long.parseLong(id) <= vertices);
    if (!bounds) {
      return null;
    }
    return new CountLine(
        Long.parseLong(first.cell(1)),
        TextFiles.place(file, first.line())
            + "this row was read as an arc, but it may count the vertices and the rows below it."
            + " If it does, give --skip-lines "
            + first.line()
            + "; --no-header confirms it as an arc.");
  }

  private static boolean isTwoCounts(Sample.Row row) {
    return row.filled() == 2
        && COUNT.matcher(row.cell(0)).matches()
        && COUNT.matcher(row.cell(1)).matches();
  }
}
