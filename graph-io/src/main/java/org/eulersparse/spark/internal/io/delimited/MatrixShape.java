package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Where the labels and the values of a table lie, and whether that table is a matrix.
 *
 * @param titles the rows above the table
 * @param header the row of column labels, if there is one
 * @param body the sampled rows of values
 * @param rowLabels whether each of them begins with a label
 * @param width the cells in each of them
 * @param firstCells the first cell of every row of values in the file
 * @param doubtful whether the table was found to be a matrix, but might be an edge list
 */
record MatrixShape(
    List<Sample.Row> titles,
    Sample.@Nullable Row header,
    Sample body,
    boolean rowLabels,
    int width,
    List<String> firstCells,
    boolean doubtful) {
  private static final int MOST_TITLES = 30;
  private static final int MOST_ROWS = 1 << 20;

  /** An edge list seldom has more columns, so a larger square table is taken for a matrix. */
  private static final int SMALL = 6;

  /** The shape of what the user calls a matrix. */
  static MatrixShape given(Sample sample, TextFiles input, ReadOptions options) {
    if (sample.rows().isEmpty()) {
      throw new BadInputException(input.first() + " holds no rows.");
    }
    return measure(sample, titles(sample), input, options, true);
  }

  /** The shape, if the content shows a matrix. */
  static Optional<MatrixShape> find(Sample sample, TextFiles input, ReadOptions options) {
    int width = sample.usedWidth();
    if (width < 2 || sample.rows().size() < 2) {
      return Optional.empty();
    }
    int titles = titles(sample);
    Sample.Row first = sample.rows().get(titles);
    Sample below = sample.from(titles + 1);
    boolean tall = below.rows().size() > width + 1;
    if ((tall && (WeightSyntax.isNumber(first.cell(0)) && first.cells().size() == width))
        || (tall && !MatrixLabels.overlap(labelsIn(first, width), below.column(0)))
        || ColumnNames.namesBothEnds(first.cells())
        || !new NumberGrid(below, 1, width).holdsValues()) {
      return Optional.empty();
    }
    return measure(sample, titles, input, options, false).ifMatrix();
  }

  /** The labels of the columns, or none. */
  List<String> columnLabels() {
    return header == null
        ? List.of()
        : rowLabels
            ? labelsIn(header, width)
            : header.cells().subList(0, Math.min(width, header.cells().size()));
  }

  /** The cell above the row labels. */
  String corner() {
    return header != null && rowLabels && header.cells().size() >= width ? header.cell(0) : "";
  }

  int columns() {
    return rowLabels ? width - 1 : width;
  }

  NumberGrid values() {
    return new NumberGrid(body, width - columns(), width);
  }

  /** The lines above the first row of values. */
  long leadingLines() {
    return header != null ? header.lastLine() : body.rows().get(0).line() - 1;
  }

  /** Splits a line if it is a row of a matrix of this width, and neither blank nor a comment. */
  static boolean splitRow(Lines line, Fields fields, int width) {
    Comments.Start start = Comments.startOf(line);
    if (start == Comments.Start.ROW) {
      fields.split(line);
      return fields.used() > 0;
    }
    return start != Comments.Start.COMMENT && fields.trySplit(line) && fields.count() >= width;
  }

  private static int titles(Sample sample) {
    int width = sample.usedWidth();
    int titles = 0;
    while (titles < Math.min(MOST_TITLES, sample.rows().size() - 1)) {
      Sample.Row row = sample.rows().get(titles);
      boolean words = !row.hasNumber() || !NumberGrid.isValue(row.cell(0));
      boolean shorter = row.filled() < width - 1 && (row.used() < width || !row.hasNumber());
      boolean prose = sample.separator() == Fields.SPACES && row.cells().size() > width;
      if (!(words && (shorter || prose)) && !(row.cells().size() == 1 && width > 2)) {
        break;
      }
      titles++;
    }
    return titles;
  }

  /** R leaves out the corner above the row labels. */
  private static List<String> labelsIn(Sample.Row header, int width) {
    int size = header.cells().size();
    return size < width ? header.cells() : header.cells().subList(1, width);
  }

  private static MatrixShape measure(
      Sample sample, int titles, TextFiles input, ReadOptions options, boolean given) {
    Sample table = sample.from(titles);
    int width = table.usedWidth();
    Sample.Row first = table.rows().get(0);
    List<String> below =
        input.scanFirst(lines -> firstCells(lines, first.lastLine(), sample.dialect(), width));
    boolean header =
        options.header() != null ? options.header() : isHeader(table, width, below, given);
    Sample body = header ? table.from(1) : table;
    List<String> firstCells =
        header ? below : Stream.concat(Stream.of(first.cell(0)), below.stream()).toList();
    boolean rowLabels =
        body.share(row -> NumberGrid.isValue(row.cell(0))) <= 0.5
            || (header
                ? first.cells().size() < width
                    || first.cell(0).isEmpty()
                    || below.size() != width
                    || (!WeightSyntax.isNumber(first.cell(0))
                        && MatrixLabels.overlap(labelsIn(first, width), below))
                : firstCells.size() == width - 1 && (given || body.isNumbered()));
    return new MatrixShape(
        sample.rows().subList(0, titles),
        header ? first : null,
        body,
        rowLabels,
        width,
        firstCells,
        false);
  }

  private static List<String> firstCells(Lines lines, long after, Dialect dialect, int width) {
    Fields fields = new Fields(dialect);
    List<String> cells = new ArrayList<>();
    while (cells.size() < MOST_ROWS && lines.next()) {
      if (lines.number() > after && splitRow(lines, fields, width)) {
        // A line with nothing but words is a note.
        boolean note =
            fields.used() == 1 && width > 1 && !NumberGrid.isValue(fields.text(0).strip());
        cells.add((note ? MatrixLabels.NO_VALUES : "") + fields.text(0).strip());
      }
    }
    return cells;
  }

  private static boolean isHeader(Sample table, int width, List<String> below, boolean given) {
    Sample.Row first = table.rows().get(0);
    List<String> labels = labelsIn(first, width);
    if (first.cells().size() == width - 1
        || 2 * labels.stream().filter(NumberGrid::isValue).count() <= labels.size()) {
      return true;
    } else if (labels.contains("") || new HashSet<>(labels).size() < labels.size()) {
      return false;
    } else if (!NumberGrid.isValue(first.cell(0))) {
      return table.from(1).isNumeric(0) || MatrixLabels.overlap(labels, below);
    }
    boolean emptyDiagonal =
        IntStream.range(0, table.rows().size())
            .allMatch(i -> NumberGrid.isMissing(table.rows().get(i).cell(i)));
    if (NumberGrid.isMissing(first.cell(0)) && !emptyDiagonal) {
      return true;
    }
    // The first row of a symmetric matrix is also its first column, just as labels would be.
    return (below.size() == width
            && (given
                || (width > SMALL && MatrixLabels.rise(first.cells()))
                || Sample.counts(first.cells(), "", 0)
                || Sample.counts(first.cells(), "", 1)))
        || (mayBeLabels(labels, below) && !new NumberGrid(table, 0, width).isSymmetric());
  }

  /** Whether numbers rise along the first row, and alike down the first column. */
  private static boolean mayBeLabels(List<String> labels, List<String> below) {
    return labels.size() > 2
        && labels.equals(below)
        && labels.stream().allMatch(WeightSyntax::isNumber)
        && MatrixLabels.rise(labels);
  }

  private Optional<MatrixShape> ifMatrix() {
    List<String> labels = columnLabels();
    List<String> rows = MatrixLabels.withValues(firstCells, labels);
    int n = columns();
    if (n < 2
        || !values().holdsValues()
        || labels.contains("")
        || new HashSet<>(labels).size() < labels.size()
        || (rowLabels && new HashSet<>(rows).size() < rows.size())) {
      return Optional.empty();
    }
    if (rowLabels && MatrixLabels.overlap(labels, rows)) {
      boolean byDefault = Sample.counts(labels, "", 0);
      if (byDefault
          ? n > 4 && rows.size() <= 2 * n
          : n > 2 || !labels.stream().allMatch(WeightSyntax::isNumber)) {
        return Optional.of(withDoubt(WeightSyntax.isNumber(corner())));
      }
    }
    boolean byPosition =
        !rowLabels || header == null || Heading.areDefaultNames(labels) || body.isNumbered();
    if (rows.size() != n || !byPosition) {
      return Optional.empty();
    }
    return isSquareByDesign() ? Optional.of(withDoubt(isDoubtfulSquare())) : Optional.empty();
  }

  private boolean isSquareByDesign() {
    int n = columns();
    NumberGrid values = values();
    if (n > SMALL) {
      return true;
    } else if (n > 3 && rowLabels && (header != null || !body.isNumeric(0))) {
      return true;
    } else if (values.looksLikeArcs()
        || (rowLabels
            && header == null
            && (n < 3 || (body.isNumbered() && new NumberGrid(body, 0, width).looksLikeArcs())))) {
      return false;
    }
    boolean named = header != null && !Heading.areDefaultNames(columnLabels());
    return n > 3
        || (columnLabels().stream().noneMatch(ColumnNames::hasRole)
            && (values.hasFractionalIds()
                || (n == 3 && (named || values.hasZeroDiagonal() || values.isZeroOrOne()))));
  }

  private boolean isDoubtfulSquare() {
    NumberGrid values = values();
    if (header == null
        && (rowLabels
            || mayBeLabels(
                body.rows().get(0).cells().stream().skip(1).toList(),
                firstCells.subList(1, firstCells.size())))) {
      return true;
    }
    boolean numbersAsLabels =
        !rowLabels && MatrixLabels.rise(columnLabels()) && !Heading.areDefaultNames(columnLabels());
    return columns() <= 3
        || (header != null && numbersAsLabels)
        || (columns() <= SMALL && !values.hasZeroDiagonal() && !values.hasFractionalIds());
  }

  private MatrixShape withDoubt(boolean doubt) {
    return new MatrixShape(titles, header, body, rowLabels, width, firstCells, doubt);
  }
}
