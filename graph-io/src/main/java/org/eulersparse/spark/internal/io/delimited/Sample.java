package org.eulersparse.spark.internal.io.delimited;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Lines;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file, split in one dialect.
 *
 * @param rows the records that are neither blank nor comments
 * @param comments the comments above the first row, without their marks
 * @param whole whether the file has no further rows
 */
record Sample(Dialect dialect, List<Sample.Row> rows, List<Sample.Row> comments, boolean whole) {
  private static final int MOST_COMMENTS = 1000;
  private static final Pattern COMMENT_MARK = Pattern.compile("^ *[#%/]+[ \t]*");

  /**
   * A record, and the numbers of its first and last line.
   *
   * @param quoted whether its first field stands in quotes
   * @param error why it did not split, and so is one cell
   */
  record Row(long line, long lastLine, List<String> cells, boolean quoted, @Nullable String error) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return cells.size() - Collections.frequency(cells, "");
    }

    /** The number of cells up to the last that is not empty. */
    int used() {
      int used = cells.size();
      while (used > 0 && cells.get(used - 1).isEmpty()) {
        used--;
      }
      return used;
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(WeightSyntax::isNumber);
    }

    /** The row for a message. */
    String shown() {
      return Values.show(String.join(" ", cells).strip());
    }
  }

  static Sample of(Head head, Dialect dialect) {
    return of(head, dialect, false);
  }

  /** The sample of a file in which lines such as "#tag" are rows. */
  static Sample withMarkedRows(Head head, Dialect dialect) {
    return of(head, dialect, true);
  }

  private static Sample of(Head head, Dialect dialect, boolean markedAreRows) {
    Lines lines = new Lines(head.bytes());
    Fields fields = new Fields(dialect);
    List<Row> rows = new ArrayList<>();
    List<Row> marked = new ArrayList<>();
    List<Row> comments = new ArrayList<>();
    while (lines.next()) {
      Comments.Start start = Comments.startOf(lines);
      if (start != Comments.Start.ROW && rows.isEmpty() && comments.size() < MOST_COMMENTS) {
        Lines bare =
            new Lines(
                COMMENT_MARK
                    .matcher(lines.text())
                    .replaceFirst("")
                    .getBytes(StandardCharsets.UTF_8));
        if (bare.next()) {
          List<String> cells = read(bare, fields, false).cells();
          comments.add(new Row(lines.number(), lines.number(), cells, false, null));
        }
      }
      if (start != Comments.Start.COMMENT && lines.firstVisible() >= 0) {
        Row row = read(lines, fields, start == Comments.Start.ROW);
        if (row.filled() > 0) {
          (start == Comments.Start.EITHER && !markedAreRows ? marked : rows).add(row);
        }
      }
    }
    // Lines such as "#tag" stay out of the sample, unless they are all there is.
    return new Sample(
        dialect,
        rows.isEmpty() ? marked.stream().filter(row -> row.filled() > 1).toList() : rows,
        comments,
        head.whole());
  }

  private static Row read(Lines lines, Fields fields, boolean mayExtend) {
    String error = "its quotes do not pair up.";
    try {
      if (mayExtend) {
        fields.split(lines);
      }
      if (mayExtend || fields.trySplit(lines)) {
        return new Row(lines.number(), lines.count(), fields.cells(), fields.isQuoted(0), null);
      }
    } catch (BadInputException e) {
      error = e.getMessage();
    }
    return new Row(lines.number(), lines.count(), List.of(lines.text()), false, error);
  }

  char separator() {
    return dialect.separator();
  }

  /** The same sample without its first rows. */
  Sample from(int row) {
    return new Sample(dialect, rows.subList(row, rows.size()), comments, whole);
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

  /** The width without the columns that a separator at the end of every row adds. */
  int usedWidth() {
    return Math.min(width(), widest());
  }

  int widest() {
    return rows.stream().mapToInt(Row::used).max().orElse(0);
  }

  /** The fraction of rows that pass a test, or 0 if there are none. */
  double share(Predicate<Row> test) {
    return rows.stream().filter(test).count() / Math.max(1.0, rows.size());
  }

  /** Whether most cells of a column are numbers. */
  boolean isNumeric(int column) {
    return share(row -> WeightSyntax.isNumber(row.cell(column))) > 0.5;
  }

  /** Whether nearly all cells of a column are integers. */
  boolean isInteger(int column) {
    return share(row -> WeightSyntax.isInteger(row.cell(column))) > 0.75;
  }

  boolean isDistinct(int column) {
    return new HashSet<>(column(column)).size() == rows.size();
  }

  /** Whether the first column counts the rows, from 0 or from 1. */
  boolean isNumbered() {
    return !rows.isEmpty() && (counts(column(0), "", 0) || counts(column(0), "", 1));
  }

  /** Whether each row leads from its first cell to the first cell of the next: a path or a ring. */
  boolean isPath() {
    return IntStream.range(1, rows.size())
        .allMatch(i -> rows.get(i - 1).cell(1).equals(rows.get(i).cell(0)));
  }

  List<String> column(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** Whether the cells are a prefix and then the numbers from {@code first} on. */
  static boolean counts(List<String> cells, String prefix, int first) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(prefix + (first + i)));
  }
}
