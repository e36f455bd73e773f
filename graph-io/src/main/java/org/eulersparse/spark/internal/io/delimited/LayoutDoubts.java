package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.PythonLiterals;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Signs that rows without column names, about to be read as arcs, have another layout. */
final class LayoutDoubts {
  /** A table of numbers without a header and with more columns is not taken for an edge list. */
  private static final int MOST_UNNAMED = 20;

  private static final String READ_AS_ARCS =
      " was read with an arc in each row, which --format edgelist confirms.";

  private LayoutDoubts() {}

  /**
   * The doubts about rows without column names, of which nobody said that they are an edge list.
   * Refuses those that hardly can be one.
   */
  static List<String> doubtsAboutEdgeList(Sample body, Location file) {
    int width = body.usedWidth();
    int rows = body.rows().size();
    if (rows == 0 || width < 3) {
      return List.of();
    }
    refuseOtherFirstColumn(body, width, file);
    List<String> warnings = new ArrayList<>();
    NumberGrid grid = new NumberGrid(body, 0, width);
    if (!grid.holdsValues()) {
      doubtAboutLabelledSquare(body, file).ifPresent(warnings::add);
      return warnings;
    }
    boolean wide = body.whole() && rows < width && width > 4;
    boolean nearlySquare = body.whole() && Math.abs(rows - width) <= 1 && width > 4;
    boolean unlike = !grid.looksLikeArcs();
    if (width > MOST_UNNAMED
        || (wide && rows == 2 && unlike)
        || (wide && rows == 2 && !grid.hasTimes())
        || (unlike && (wide || nearlySquare || (width > 3 && grid.hasFractionalIds())))) {
      throw new BadInputException(
          file
              + " is a table of numbers with "
              + (body.whole() ? "" : "at least ")
              + Values.count(rows, "row")
              + " and "
              + Values.count(width, "column")
              + ": no square matrix, and too wide to guess an edge list."
              + otherLayouts(body, width)
              + " If each row is an arc, choose with --src-col, --dst-col and --weight-col.");
    }
    if (body.whole() && (width > 3 ? rows <= width + 1 : rows == width && unlike)) {
      warnings.add(file + READ_AS_ARCS + otherLayouts(body, width));
    }
    return warnings;
  }

  /** Whether the first column starts out as an index would. Only the last row tells if it is. */
  static boolean mayBeIndexed(Sample body) {
    int width = body.usedWidth();
    return width > 2
        && body.isNumbered()
        && body.rows().size() > (width > 3 ? 2 : 3)
        && !body.isPath();
  }

  /** The doubt about as many rows as there are columns of numbers after the first column. */
  static Optional<String> doubtAboutLabelledSquare(Sample body, Location file) {
    int width = body.usedWidth();
    return body.whole()
            && width > 2
            && body.rows().size() == width - 1
            && body.isDistinct(0)
            && new NumberGrid(body, 1, width).holdsValues()
        ? Optional.of(
            file + READ_AS_ARCS + " If it is a matrix with labelled rows, give --format matrix.")
        : Optional.empty();
  }

  /** A first column that marks or numbers the rows would push an id into the weight. */
  private static void refuseOtherFirstColumn(Sample body, int width, Location file) {
    boolean marks =
        width > 3
            && body.rows().size() > 1
            && body.column(0).stream().allMatch(cell -> cell.matches("[aeE]"))
            && body.isInteger(1)
            && body.isInteger(2);
    boolean index =
        body.isNumbered()
            && body.rows().size() > 1
            && !body.isNumeric(1)
            && !body.isNumeric(2)
            && !PythonLiterals.isDict(body.rows().get(0).cell(2));
    if (marks || index) {
      throw new BadInputException(
          file
              + ": column 1 "
              + (marks ? "is a letter that marks each row" : "counts the rows")
              + ", and seems to be no vertex. If so, give "
              + afterFirstColumn(width)
              + "; if it is the source, give --src-col 1 --dst-col 2.");
    }
    Sample.Row first = body.rows().get(0);
    if (width > 3
        && !WeightSyntax.isNumber(first.cell(0))
        && body.from(1).isNumeric(0)
        && new NumberGrid(body, 1, width).holdsValues()) {
      throw new BadInputException(
          TextFiles.place(file, first.line())
              + first.shown()
              + " may label the columns of a matrix, but its rows have other labels. If each label is"
              + " a vertex, give --format matrix --header (--no-header if this row holds values); if each row is an arc, --format edgelist.");
    }
  }

  private static String afterFirstColumn(int width) {
    return "--src-col 2 --dst-col 3" + (width > 3 ? " (and --weight-col 4 for weights)" : "");
  }

  private static String otherLayouts(Sample body, int width) {
    int rows = body.rows().size();
    if (body.whole() && rows <= 3 && rows > 1 && rows < width) {
      return " If each column is an arc, as in PyTorch Geometric's edge_index, give --format edgeindex.";
    }
    return Math.abs(rows - width) > 1
        ? ""
        : " If it is a matrix"
            + (rows == width ? "" : rows > width ? " below a row of labels" : " with labelled rows")
            + ", give --format matrix.";
  }
}
