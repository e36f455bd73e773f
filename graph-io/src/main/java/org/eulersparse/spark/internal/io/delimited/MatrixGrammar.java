package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * A matrix in delimited text. A row's position gives it its vertex, so one task reads all of it.
 *
 * @param passOver the lines above the first row of values
 * @param offset the cells before a row's first value
 * @param transposed whether the columns are the sources
 * @param density about what fraction of the entries are arcs
 */
record MatrixGrammar(
    Dialect dialect,
    long passOver,
    int offset,
    MatrixLabels labels,
    boolean transposed,
    WeightSyntax syntax,
    boolean weighted,
    double density,
    String description,
    List<String> warnings)
    implements Grammar {
  static Grammar of(MatrixShape shape, TextFiles input, ReadOptions options) {
    input.requireOne();
    Columns.refuseAny(input.first().toString(), options);
    MatrixLabels labels = Values.within(input.first(), () -> MatrixLabels.of(shape));
    boolean cornerSaysTargets =
        ColumnNames.direction(shape.corner().split("[/\\\\|_ ]", -1)[0]) == -ColumnNames.CLEAR;
    boolean transposed = options.matrixFrom() == null ? cornerSaysTargets : options.fromColumns();
    List<String> cells = shape.values().cells();
    WeightSyntax syntax =
        WeightSyntax.choose(options.decimal(), cells, shape.body().separator() == ';');
    return new MatrixGrammar(
        shape.body().dialect(),
        shape.leadingLines(),
        shape.rowLabels() ? 1 : 0,
        labels,
        transposed,
        syntax,
        !options.unweighted(),
        cells.stream().filter(cell -> cell.matches("[^eE1-9]*[1-9].*")).count()
            / Math.max(1.0, cells.size()),
        "a matrix separated by "
            + Separators.name(shape.body().separator())
            + (syntax.mark() == ',' ? ", decimal commas" : "")
            + (transposed ? "; source column, target row" : "; source row, target column")
            + (options.unweighted() ? ", weight 1 for each entry" : "")
            + (shape.rowLabels() || shape.header() != null
                ? "; ids are the labels"
                : "; ids are the positions from 1"),
        doubts(shape, labels, transposed && options.matrixFrom() == null, input.first()));
  }

  private static List<String> doubts(
      MatrixShape shape, MatrixLabels labels, boolean turnedByCorner, Location file) {
    List<String> warnings = new ArrayList<>();
    Heading.titleWarning(shape.titles(), file).ifPresent(warnings::add);
    labels.warnings().forEach(warning -> warnings.add(file + ": " + warning));
    if (shape.doubtful()) {
      warnings.add(
          file
              + " was read as a square matrix, "
              + (shape.header() == null ? "without" : "with")
              + " a row of labels. --format matrix confirms, with --header or --no-header;"
              + " if each row is an arc, give --format edgelist.");
    }
    if (turnedByCorner) {
      warnings.add(
          file
              + ": the corner "
              + Values.show(shape.corner())
              + " was taken to name the rows, so arcs lead from the columns."
              + " --matrix-from rows or --matrix-from columns settles it.");
    }
    return warnings;
  }

  @Override
  public long rowsIn(Lines line) {
    return 1 + Math.round(density * labels.columns().size());
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new MatrixParser(sink);
  }

  private final class MatrixParser implements Parser {
    private final Fields fields = new Fields(dialect);
    private final RowSink sink;
    private final int width = offset + labels.columns().size();
    private int row;

    MatrixParser(RowSink sink) {
      this.sink = sink;
    }

    @Override
    public void accept(Lines line) {
      if (line.number() <= passOver || !MatrixShape.splitRow(line, fields, width)) {
        return;
      }
      if (row == labels.rows().size()) {
        throw new BadInputException("the matrix has more rows than the limit of " + row + ".");
      }
      String id = labels.rows().get(row++);
      if (id.isEmpty()) {
        return;
      }
      if (fields.count() < width || fields.used() > width) {
        throw new BadInputException(
            "this row of the matrix has "
                + Values.count(fields.count(), "field")
                + " where the others have "
                + width
                + ".");
      }
      if (offset > 0) {
        // Decoded only so that a label in another encoding raises its warning.
        fields.text(0, sink.decoder());
      }
      sink.vertex(id);
      readEntries(id);
    }

    private void readEntries(String id) {
      for (int column = 0; column < labels.columns().size(); column++) {
        String other = labels.columns().get(column);
        double weight = other.isEmpty() ? 0 : entry(offset + column, id, other);
        if (weight != 0) {
          sink.arc(transposed ? other : id, transposed ? id : other, weighted ? weight : 1);
        }
      }
    }

    private double entry(int field, String rowId, String columnId) {
      long whole = fields.natural(field);
      if (whole >= 0 || fields.isEmpty(field)) {
        return (double) Math.max(whole, 0);
      }
      if (fields.isShort(field) && NumberGrid.isMissing(fields.text(field))) {
        sink.note(Doubt.MISSING_VALUE, fields.text(field));
        return 0;
      }
      double entry;
      try {
        entry = fields.signed(field, syntax);
        Values.checkWeight(Math.abs(entry));
      } catch (BadInputException e) {
        String text = fields.text(field);
        throw new BadInputException(
            place(field)
                + (WeightSyntax.isNumber(text)
                    ? e.getMessage()
                    : Values.show(text) + " is not a finite number."),
            e);
      }
      if (entry < 0 && !rowId.equals(columnId)) {
        throw new BadInputException(
            place(field)
                + "the weight "
                + fields.text(field)
                + " is negative. It stands off the diagonal, in the row of "
                + Values.show(rowId)
                + " and the column of "
                + Values.show(columnId)
                + ".");
      }
      return entry;
    }

    private String place(int field) {
      return "in column " + (field + 1) + ", ";
    }

    @Override
    public void finish() {
      labels.columns().stream().filter(id -> !id.isEmpty()).forEach(sink::vertex);
    }
  }
}
