package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.PythonLiterals;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * What the rows and columns of delimited text stand for.
 *
 * @param matrix its labels, if it is a matrix
 * @param warnings the doubts about an adjacency list
 */
record Layout(Format format, Optional<MatrixShape> matrix, List<String> warnings) {
  /** An edge list of nothing but numbers, without a header, is not believed to be wider. */
  private static final int MOST_UNNAMED = 20;

  private static final String READ_AS_ARCS =
      " was read with an arc in each row, which --format edgelist confirms.";

  private static final Set<Format> LAYOUTS =
      Set.of(Format.EDGELIST, Format.ADJLIST, Format.EDGEINDEX);

  /** The layout that the options give, or that the name, the banner or the sample shows. */
  static Layout of(Sample sample, Banner banner, TextFiles input, ReadOptions options) {
    Format given = options.format();
    if (given == Format.MATRIX || options.matrixFrom() != null) {
      return new Layout(
          Format.MATRIX, Optional.of(MatrixShape.given(sample, input, options)), List.of());
    } else if (given != null && LAYOUTS.contains(given)) {
      return plain(given);
    } else if (options.choosesColumns()
        || banner.konect()
        || !PartitionColumns.wanted(input.partitionKeys(), options).isEmpty()) {
      return plain(Format.EDGELIST);
    }
    String name = input.contentName();
    if (banner.adjacencyList() || name.endsWith("adjlist") || AdjacencyList.isMultiline(sample)) {
      return plain(Format.ADJLIST);
    }
    Optional<MatrixShape> matrix = MatrixShape.find(sample, input, options);
    if (matrix.isPresent()) {
      return new Layout(Format.MATRIX, matrix, List.of());
    } else if (AdjacencyList.fits(sample, name.endsWith(".adj"))) {
      return new Layout(
          Format.ADJLIST,
          matrix,
          List.of(
              input.first()
                  + " was read as an adjacency list: each line is a vertex and its successors."
                  + " --format adjlist confirms; --src-col and --dst-col read it as columns."));
    }
    return plain(Format.EDGELIST);
  }

  private static Layout plain(Format format) {
    return new Layout(format, Optional.empty(), List.of());
  }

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
    if (body.isNumbered() && rows > (width > 3 ? 2 : 3) && !body.isPath()) {
      warnings.add(
          file
              + ": column 1 counts the rows, as the index of pandas or R does, but was read as the source."
              + " If it is an index, give "
              + afterFirstColumn(width)
              + "; if each line is a vertex and its successors, --format adjlist. --format edgelist confirms.");
    }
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
