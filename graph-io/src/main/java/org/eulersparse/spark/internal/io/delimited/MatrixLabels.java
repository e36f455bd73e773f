package org.eulersparse.spark.internal.io.delimited;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;

/**
 * The vertex that each row and each column of a matrix stands for. An empty id marks one that is
 * left out, as totals and notes are.
 */
record MatrixLabels(List<String> rows, List<String> columns, List<String> warnings)
    implements Serializable {
  /** Put before the first cell of a row that has no other. */
  static final String NO_VALUES = "\0";

  private static final Pattern TOTAL =
      Pattern.compile("(?i)all|sums?|summe|gesamt|(row|col|column|grand)?totals?|total(in|out|e)");
  private static final Pattern PADDED_NUMBER = Pattern.compile("X?0*([0-9]+)([.,]0+)?");
  private static final int NAMES_SHOWN = 5;

  /** Works out the ids. Its errors and warnings leave out the file. */
  static MatrixLabels of(MatrixShape shape) {
    List<String> columns = new ArrayList<>(shape.columnLabels());
    List<String> rows = new ArrayList<>(shape.firstCells());
    if (shape.header() != null
        && (columns.size() != shape.columns()
            || columns.contains("")
            || new HashSet<>(columns).size() < columns.size())) {
      throw new BadInputException("each column of a matrix needs a label of its own.");
    }
    if (shape.rowLabels() && rows.contains("")) {
      throw new BadInputException("row " + (rows.indexOf("") + 1) + " of the matrix has no label.");
    }
    MatrixLabels labels = new MatrixLabels(rows, columns, new ArrayList<>());
    labels.leaveOutNotes(shape.rowLabels());
    List<String> labelled =
        rows.stream().filter(row -> !row.isEmpty() || !shape.rowLabels()).toList();
    boolean square = labelled.size() == shape.columns();
    boolean byLabel = shape.rowLabels() && !columns.isEmpty();
    if (byLabel
        && (overlap(columns, labelled)
            || !square
            || !(Heading.areDefaultNames(columns) || shape.body().isNumbered()))) {
      labels.leaveOutTotals(shape);
      labels.respell();
      labels.warnIfOneSided();
      return labels;
    }
    return labels.byPosition(shape);
  }

  /** The i-th row is the vertex of the i-th column, named by whichever has real labels. */
  private MatrixLabels byPosition(MatrixShape shape) {
    int n = shape.columns();
    int[] positions =
        IntStream.range(0, rows.size())
            .filter(i -> !rows.get(i).isEmpty() || shape.firstCells().get(i).isEmpty())
            .toArray();
    if (positions.length != n) {
      throw new BadInputException(
          "the matrix has "
              + Values.count(positions.length, "row")
              + " and "
              + Values.count(n, "column")
              + ". Without labels on both it must be square.");
    }
    List<String> ids =
        shape.rowLabels() && (columns.isEmpty() || Heading.areDefaultNames(columns))
            ? Arrays.stream(positions).mapToObj(rows::get).toList()
            : columns.isEmpty()
                ? IntStream.rangeClosed(1, n).mapToObj(Integer::toString).toList()
                : columns;
    if (new HashSet<>(ids).size() < n) {
      throw new BadInputException("each row of this matrix needs a label of its own.");
    }
    for (int i = 0; i < n; i++) {
      rows.set(positions[i], ids.get(i));
    }
    return new MatrixLabels(rows, ids, warnings);
  }

  /** Whether at least half of the shorter list of labels, and two, are in the other. */
  static boolean overlap(List<String> columns, List<String> rows) {
    Set<String> keys = columns.stream().map(MatrixLabels::key).collect(Collectors.toSet());
    long shared = rows.stream().map(MatrixLabels::key).distinct().filter(keys::contains).count();
    return shared >= 2 && 2 * shared >= Math.min(columns.size(), rows.size());
  }

  /** Whether the labels are rising whole numbers. */
  static boolean rise(List<String> labels) {
    List<String> keys = labels.stream().map(MatrixLabels::key).toList();
    return keys.stream().allMatch(key -> key.matches("[0-9]{1,18}"))
        && IntStream.range(1, keys.size())
            .allMatch(i -> Long.parseLong(keys.get(i - 1)) < Long.parseLong(keys.get(i)));
  }

  /** The first cells of the rows that are no notes. */
  static List<String> withValues(List<String> firstCells, List<String> columns) {
    Set<String> known = new HashSet<>(columns);
    return firstCells.stream()
        .filter(cell -> !cell.startsWith(NO_VALUES) || known.contains(cell.substring(1)))
        .map(cell -> cell.replace(NO_VALUES, ""))
        .toList();
  }

  /** A key that is equal for a label and for its rewriting by R or a spreadsheet: 101, X101. */
  private static String key(String label) {
    Matcher number = PADDED_NUMBER.matcher(label);
    if (number.matches()) {
      return number.group(1);
    }
    String plain = ColumnNames.plain(label.replaceFirst("^X(?=[0-9.])", ""));
    return plain.isEmpty() || WeightSyntax.isNumber(label) ? label : plain;
  }

  private void leaveOutNotes(boolean rowLabels) {
    Set<String> known = new HashSet<>(columns);
    List<String> notes = new ArrayList<>();
    rows.replaceAll(
        cell -> {
          if (!cell.startsWith(NO_VALUES)) {
            return cell;
          } else if (rowLabels && known.contains(cell.substring(1))) {
            return cell.substring(1);
          }
          notes.add(cell.substring(1));
          return "";
        });
    if (!notes.isEmpty()) {
      warnings.add("lines without values were skipped as notes: " + shown(notes) + ".");
    }
  }

  private void leaveOutTotals(MatrixShape shape) {
    int lastColumn = columns.size() - 1;
    String column = columns.get(lastColumn);
    boolean named = isTotal(column);
    if ((named || columns.size() > 4) && shape.values().endsInTotals()) {
      columns.set(lastColumn, "");
      warnings.add("the column " + Values.show(column) + " holds totals, and was left out.");
    } else if (named) {
      warnings.add(
          "the column "
              + Values.show(column)
              + " is not the sum of the others, and was read as a vertex.");
    }
    for (int last = rows.size() - 1; last >= 0; last--) {
      String row = rows.get(last);
      if (!row.isEmpty()) {
        if ((isTotal(row) || row.equals(column)) && !columns.contains(row)) {
          rows.set(last, "");
          warnings.add("the row " + Values.show(row) + " was taken for totals, and left out.");
        }
        return;
      }
    }
  }

  private static boolean isTotal(String label) {
    return TOTAL.matcher(ColumnNames.plain(label)).matches();
  }

  /** Gives a column the spelling of the one row that it matches. */
  private void respell() {
    Set<String> rowIds = new HashSet<>(rows);
    Set<String> columnIds = new HashSet<>(columns);
    Map<String, List<String>> loneRows =
        rows.stream()
            .filter(row -> !columnIds.contains(row))
            .collect(Collectors.groupingBy(MatrixLabels::key));
    Map<String, List<String>> loneColumns =
        columns.stream()
            .filter(id -> !rowIds.contains(id))
            .collect(Collectors.groupingBy(MatrixLabels::key));
    boolean told = false;
    for (int i = 0; i < columns.size(); i++) {
      String column = columns.get(i);
      List<String> matches = loneRows.getOrDefault(key(column), List.of());
      if (!column.isEmpty()
          && matches.size() == 1
          && loneColumns.getOrDefault(key(column), List.of()).equals(List.of(column))) {
        columns.set(i, matches.get(0));
        if (!told) {
          warnings.add(
              "the column "
                  + Values.show(column)
                  + " was taken for the vertex of the row "
                  + Values.show(matches.get(0))
                  + ", and any other that differs only in spelling likewise.");
        }
        told = true;
      }
    }
  }

  private void warnIfOneSided() {
    Set<String> both = new HashSet<>(rows);
    both.retainAll(new HashSet<>(columns));
    List<String> lone =
        Stream.concat(rows.stream(), columns.stream())
            .filter(id -> !id.isEmpty() && !both.contains(id))
            .toList();
    if (!lone.isEmpty()) {
      warnings.add(
          "some labels stand only on a row or only on a column, and each was read as a vertex: "
              + shown(lone)
              + ".");
    }
  }

  private static String shown(List<String> labels) {
    return labels.stream().limit(NAMES_SHOWN).map(Values::show).collect(Collectors.joining(", "))
        + (labels.size() > NAMES_SHOWN ? " and " + (labels.size() - NAMES_SHOWN) + " more" : "");
  }
}
