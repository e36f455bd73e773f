package org.eulersparse.spark.internal.io.delimited;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Lines;

/**
 * The start of a file, split with one separator.
 *
 * @param rows the records that are neither blank nor comments
 * @param comments the comments above the first row, without their marks
 */
record Sample(char separator, List<Sample.Row> rows, List<Sample.Row> comments) {
  private static final int LINES = 1000;
  private static final int MOST_BYTES = 8 << 20;

  /** A record, and the numbers of its first and last line. */
  record Row(long line, long lastLine, List<String> cells) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return cells.size() - Collections.frequency(cells, "");
    }
  }

  /** Copies the first lines, with those to skip left blank. */
  static byte[] head(Lines lines, int skip) {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    for (int rows = 0; rows < LINES && head.size() < MOST_BYTES && lines.next(); ) {
      if (lines.number() > skip) {
        head.write(lines.bytes(), lines.from(), lines.to() - lines.from());
        rows +=
            lines.firstVisible() >= 0 && Comments.startOf(lines) != Comments.Start.COMMENT ? 1 : 0;
      }
      head.write('\n');
    }
    return head.toByteArray();
  }

  static Sample of(byte[] head, char separator) {
    Lines lines = new Lines(head);
    Fields fields = new Fields(separator);
    List<Row> rows = new ArrayList<>();
    List<Row> marked = new ArrayList<>();
    List<Row> comments = new ArrayList<>();
    while (lines.next()) {
      Comments.Start start = Comments.startOf(lines);
      if (start != Comments.Start.ROW && rows.isEmpty()) {
        Lines bare =
            new Lines(
                lines.text().replaceFirst("^ *[#%/]+[ \t]*", "").getBytes(StandardCharsets.UTF_8));
        if (bare.next() && fields.trySplit(bare)) {
          comments.add(new Row(lines.number(), lines.number(), fields.cells()));
        }
      }
      if (start != Comments.Start.COMMENT) {
        Row row = read(lines, fields, start == Comments.Start.ROW);
        if (row.filled() > 0) {
          (start == Comments.Start.EITHER ? marked : rows).add(row);
        }
      }
    }
    // Lines such as "#tag" stay out of the sample, unless they are all there is.
    return new Sample(
        separator,
        rows.isEmpty() ? marked.stream().filter(row -> row.filled() > 1).toList() : rows,
        comments);
  }

  /** A line that does not split counts as one cell; reading it in earnest gives the error. */
  private static Row read(Lines lines, Fields fields, boolean mayExtend) {
    List<String> cells;
    try {
      if (mayExtend) {
        fields.split(lines);
      }
      cells = mayExtend || fields.trySplit(lines) ? fields.cells() : List.of(lines.text());
    } catch (BadInputException e) {
      cells = List.of(lines.text());
    }
    return new Row(lines.number(), lines.count(), cells);
  }

  /** The same sample without its first rows. */
  Sample from(int row) {
    return new Sample(separator, rows.subList(row, rows.size()), comments);
  }

  /** The most common number of cells; of equally common ones, that which got there first. */
  int width() {
    Map<Integer, Integer> counts = new HashMap<>();
    int width = 0;
    for (Row row : rows) {
      int count = counts.merge(row.cells().size(), 1, Integer::sum);
      if (count > counts.getOrDefault(width, 0)
          || (count == counts.getOrDefault(width, 0) && width < 2)) {
        width = row.cells().size();
      }
    }
    return width;
  }

  /** The fraction of rows that pass a test, or 0 if there are none. */
  double share(Predicate<Row> test) {
    return rows.stream().filter(test).count() / Math.max(1.0, rows.size());
  }

  /** Whether most cells of a column are numbers. */
  boolean isNumeric(int column) {
    return share(row -> WeightSyntax.isNumber(row.cell(column))) > 0.5;
  }

  List<String> column(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }
}
