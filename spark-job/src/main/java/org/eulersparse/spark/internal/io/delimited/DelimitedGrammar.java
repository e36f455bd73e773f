package org.eulersparse.spark.internal.io.delimited;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the rows of delimited text.
 *
 * @param skip the lines to pass over in every file
 * @param heading the lines to pass over in the first file
 * @param weightGuessed whether the weights come from a column that nobody named
 */
record DelimitedGrammar(
    DelimitedGrammar.Shape shape,
    int skip,
    long heading,
    Columns columns,
    WeightSyntax syntax,
    boolean weightGuessed,
    @Nullable CountLine countLine,
    boolean undirected,
    List<String> warnings)
    implements Grammar {
  /** Years, dates as 20240131, and Unix times from 1980 to 2100 in seconds down to nanoseconds. */
  private static final double[][] TIMES = {
    {1900, 2100}, {19000101, 21001231}, {3e8, 4.2e9}, {3e11, 4.2e12}, {3e14, 4.2e15}, {3e17, 4.2e18}
  };

  /**
   * What the sampled rows look like.
   *
   * @param header the column names, or none
   * @param numberFirst whether rows begin with a number
   * @param integerIds whether the ids are integers
   */
  record Shape(
      char separator, int width, List<String> header, boolean numberFirst, boolean integerIds)
      implements Serializable {}

  @Override
  public String description() {
    return "text separated by "
        + Separators.name(shape.separator)
        + (shape.header.isEmpty() ? ", no header" : ", with a header")
        + (columns.weighted() && syntax.mark() == ',' ? ", decimal commas" : "")
        + (undirected ? ", undirected" : "")
        + "; "
        + columns.description();
  }

  @Override
  public long leadingLines() {
    return Math.max(skip, heading);
  }

  @Override
  public void review(Totals totals, Consumer<String> warn) {
    warnings.forEach(warn);
    if (countLine != null && countLine.rowsBelow() == totals.rows() - 1) {
      warn.accept(countLine.warning());
    }
    if (weightGuessed
        && totals.rows() > 0
        && Arrays.stream(TIMES)
            .anyMatch(range -> totals.lightest() >= range[0] && totals.heaviest() <= range[1])) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "The weights in column 3 look like times or dates: all lie between %.0f and %.0f."
                  + " If they are, give --weight-col none; --weight-col 3 confirms them as weights.",
              totals.lightest(),
              totals.heaviest()));
    }
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new RowParser(split, sink);
  }

  private final class RowParser implements Parser {
    private final Fields fields = new Fields(shape.separator);
    private final RowSink sink;
    private final long passOver;
    private final int needed;
    private boolean atTop;
    private boolean inBody;

    RowParser(Split split, RowSink sink) {
      this.sink = sink;
      this.passOver = split.start() > 0 ? 0 : split.opensInput() ? Math.max(skip, heading) : skip;
      // Between runs of spaces a missing field would shift the others.
      this.needed =
          shape.separator == Fields.SPACES
              ? shape.width
              : 1 + Math.max(columns.weight(), Math.max(columns.src(), columns.dst()));
      this.atTop = split.start() == 0 && !split.opensInput();
      this.inBody = split.start() > 0;
    }

    @Override
    public void accept(Lines line) {
      if (line.number() <= passOver) {
        return;
      }
      Comments.Start start = Comments.startOf(line);
      if (start == Comments.Start.ROW) {
        fields.split(line);
      } else if (isComment(line, start)) {
        return;
      }
      int used = fields.used();
      if (used == 0 || isHeader(line)) {
        return;
      }
      inBody = true;
      if (used > shape.width || fields.count() < needed) {
        throw wrongWidth(line, used);
      }
      id(columns.src());
      id(columns.dst());
      sink.endRow(columns.weighted() ? fields.weight(columns.weight(), syntax) : 1);
    }

    /** Decides about a marked line, and notes a doubt whenever it has the shape of a row. */
    private boolean isComment(Lines line, Comments.Start start) {
      if (start == Comments.Start.ESCAPE && !shape.numberFirst) {
        fields.split(line);
        return false;
      }
      boolean fits =
          fields.trySplit(line) && fields.count() >= needed && fields.used() <= shape.width;
      if (start == Comments.Start.ESCAPE && fits && !(shape.header.isEmpty() && shape.integerIds)) {
        return false;
      }
      if (!fits || (!inBody && ColumnNames.namesBothEnds(fields.cells()))) {
        return true;
      }
      boolean weighs = !columns.weighted() || WeightSyntax.isNumber(fields.text(columns.weight()));
      if (start != Comments.Start.COMMENT
          && !shape.numberFirst
          && (weighs || shape.separator != Fields.SPACES)) {
        sink.note(Doubt.ROW_LIKE_COMMENT, line.text());
        return false;
      }
      if (weighs
          && (start != Comments.Start.COMMENT
              || (!shape.numberFirst && shape.separator != Fields.SPACES))) {
        sink.note(Doubt.COMMENT_LIKE_ROW, line.text());
      }
      return true;
    }

    /** Part files may each have the header, and joined files repeat it. */
    private boolean isHeader(Lines line) {
      boolean top = atTop;
      atTop = false;
      if (!top
          && (shape.header.isEmpty()
              || fields.count() <= columns.src()
              || fields.natural(columns.src()) >= 0
              || !fields.text(columns.src()).equalsIgnoreCase(shape.header.get(columns.src())))) {
        return false;
      }
      List<String> cells = fields.cells();
      if (String.join("\n", cells).equalsIgnoreCase(String.join("\n", shape.header))) {
        if (!top) {
          sink.note(Doubt.REPEATED_HEADER, line.text());
        }
        return true;
      }
      if (top
          && ColumnNames.namesBothEnds(cells)
          && cells.stream().noneMatch(WeightSyntax::isNumber)) {
        throw new BadInputException(
            "the header "
                + Values.show(line.text())
                + " is not that of the first file. All files of an input need the same columns.");
      }
      return false;
    }

    private void id(int column) {
      long number = fields.natural(column);
      if (number >= 0) {
        sink.id(number);
        return;
      }
      String id = fields.text(column, sink.decoder());
      if (id.isEmpty()) {
        throw new BadInputException("the id in column " + (column + 1) + " is empty.");
      }
      if (shape.integerIds && !WeightSyntax.isInteger(id)) {
        sink.note(Doubt.TEXT_AMONG_NUMBERS, id);
      }
      sink.id(id);
    }

    private BadInputException wrongWidth(Lines line, int used) {
      int found = used > shape.width ? used : fields.count();
      return new BadInputException(
          Values.show(line.text())
              + " has "
              + found
              + (found == 1 ? " field" : " fields")
              + " where "
              + (shape.header.isEmpty() ? "rows have " : "the header has ")
              + shape.width
              + ", separated by "
              + Separators.name(shape.separator)
              + ". An id that holds the separator needs quotes;"
              + " --delimiter sets the separator, and --skip-lines passes over lines at the top.");
    }
  }
}
