package org.eulersparse.spark.internal.io.delimited;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Times;
import org.eulersparse.spark.internal.io.files.Partitions;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightKey;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.PythonLiterals;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.jspecify.annotations.Nullable;

/**
 * The rules for delimited text that has a row for each arc.
 *
 * @param skip the lines to pass over in every file
 * @param heading the lines to pass over in the first file
 * @param columns those from the shape's width on are the keys of folders
 * @param quotesGuessed whether the user said nothing about quotes
 */
record EdgeListGrammar(
    Dialect dialect,
    EdgeListGrammar.RowShape shape,
    int skip,
    long heading,
    Columns columns,
    EdgeListGrammar.Weights weights,
    @Nullable CountLine countLine,
    boolean undirected,
    boolean quotesGuessed,
    List<String> warnings)
    implements Grammar {
  /**
   * What the sampled rows look like.
   *
   * @param ragged whether a row may have more fields than the width, or fewer
   * @param header the column names, or none
   * @param keys the keys of the folders whose values are further columns
   * @param numberFirst whether rows begin with a number
   * @param integerIds whether the ids are integers
   * @param mayBeIndexed whether the first column may be a row index, and no option chose it
   */
  record RowShape(
      int width,
      boolean ragged,
      List<String> header,
      List<String> keys,
      boolean numberFirst,
      boolean integerIds,
      boolean mayBeIndexed)
      implements Serializable {}

  /**
   * How the weight column is read.
   *
   * @param key the entry that holds the weight, if the column holds dicts
   * @param optional whether a row may end before it, and then weighs 1
   * @param guessed whether nobody named the column
   */
  record Weights(WeightSyntax syntax, @Nullable WeightKey key, boolean optional, boolean guessed)
      implements Serializable {}

  @Override
  public String description() {
    return "text separated by "
        + Separators.name(dialect.separator())
        + (shape.header.isEmpty() ? ", no header" : ", with a header")
        + (columns.weighted() && weights.syntax.mark() == ',' ? ", decimal commas" : "")
        + (dialect.quotes() == ReadOptions.Quotes.BACKSLASH ? ", backslash escapes" : "")
        + (undirected ? ", undirected" : "")
        + "; "
        + columns.description()
        + (weights.optional ? " or else 1, any later column ignored" : "")
        + (weights.key == null
            ? ""
            : weights.key.name() == null
                ? ", whose dicts have none, so 1 for each row"
                : ", under the key " + Values.show(weights.key.name()));
  }

  @Override
  public Optional<Grammar> withBackslashEscapes() {
    if (!quotesGuessed || dialect.quotes() != ReadOptions.Quotes.DOUBLED) {
      return Optional.empty();
    }
    Dialect escaped = dialect.with(ReadOptions.Quotes.BACKSLASH);
    return Optional.of(
        new EdgeListGrammar(
            escaped,
            shape,
            skip,
            heading,
            columns,
            weights,
            countLine,
            undirected,
            true,
            warnings));
  }

  @Override
  public long leadingLines() {
    return Math.max(skip, heading);
  }

  @Override
  public void review(Totals totals, Consumer<String> warn) {
    if (countLine != null && countLine.rowsBelow() == totals.rows() - 1) {
      warn.accept(countLine.warning());
    }
    if (weights.guessed
        && totals.rows() > 0
        && Times.notation(totals.lightest(), totals.heaviest()) != Times.NONE) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "The weights in column %d look like times or dates: all lie between %.0f and %.0f."
                  + " If they are, give --weight-col none; --weight-col %d confirms them as weights.",
              columns.weight() + 1,
              totals.lightest(),
              totals.heaviest(),
              columns.weight() + 1));
    }
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new ArcParser(split, sink);
  }

  private final class ArcParser implements Parser {
    private final Fields fields = new Fields(dialect);
    private final @Nullable QuoteWatch quotes;
    private final String[] constants = new String[shape.keys.size()];
    private final RowSink sink;
    private final long passOver;
    private final int needed;
    private boolean atTop;
    private boolean inBody;
    private long index = -1;

    ArcParser(Split split, RowSink sink) {
      this.sink = sink;
      this.passOver = split.start() > 0 ? 0 : split.opensInput() ? Math.max(skip, heading) : skip;
      this.quotes = quotesGuessed ? new QuoteWatch(dialect.separator(), sink) : null;
      int last = -1;
      for (int column : columns.used()) {
        if (column >= shape.width) {
          constants[column - shape.width] =
              Partitions.value(split.file().uri(), shape.keys.get(column - shape.width));
        } else if (column != columns.weight() || !weights.optional) {
          last = Math.max(last, column);
        }
      }
      // Between runs of spaces a missing field would shift the others.
      boolean shifts = dialect.separator() == Fields.SPACES && !shape.ragged && !weights.optional;
      this.needed = shifts ? shape.width : last + 1;
      this.atTop = split.start() == 0 && !split.opensInput();
      this.inBody = split.start() > 0;
    }

    @Override
    public void accept(Lines line) {
      try {
        if (line.number() > passOver) {
          read(line);
        }
      } catch (BadInputException e) {
        if (line.text().contains("\\\"")) {
          sink.note(Doubt.BACKSLASH_QUOTE, line.text());
        }
        throw e;
      }
    }

    private void read(Lines line) {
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
      if (used > shape.width || fields.count() < needed) {
        if (!shape.ragged || fields.count() < needed) {
          throw wrongWidth(line, used);
        }
        sink.note(Doubt.EXTRA_FIELDS, line.text());
      }
      inBody = true;
      if (fields.hasQuotes() && quotes != null && line.count() > line.number()) {
        quotes.longRecord(line, shape.width);
      }
      if (shape.mayBeIndexed) {
        followIndex();
      }
      id(columns.src());
      id(columns.dst());
      sink.endRow(columns.weighted() ? weight(columns.weight()) : 1);
    }

    /** An index rises by 1, and starts anew where frames were joined. */
    private void followIndex() {
      long next = fields.natural(0);
      boolean counts = next >= 0 && (index < 0 || next == index + 1 || (next <= 1 && next < index));
      sink.note(counts ? Doubt.ROW_INDEX : Doubt.COUNT_ENDS, "");
      index = next;
    }

    private double weight(int column) {
      if (column >= shape.width) {
        return WeightSyntax.PLAIN.parse(constants[column - shape.width]);
      } else if (column >= fields.count()) {
        return 1;
      }
      return weights.key == null
          ? fields.signed(column, weights.syntax)
          : Dicts.weight(fields.text(column), weights.key, sink);
    }

    /** Whether a line that begins with # or % is a comment. Notes a doubt if it could be a row. */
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
      String weight =
          columns.weighted() && columns.weight() < Math.min(shape.width, fields.count())
              ? fields.text(columns.weight())
              : "1";
      boolean weighs = WeightSyntax.isNumber(weight) || PythonLiterals.isDict(weight);
      if (start != Comments.Start.COMMENT
          && !shape.numberFirst
          && (weighs || dialect.separator() != Fields.SPACES)) {
        sink.note(Doubt.ROW_LIKE_COMMENT, line.text());
        return false;
      }
      if (weighs
          && (start != Comments.Start.COMMENT
              || (!shape.numberFirst && dialect.separator() != Fields.SPACES))) {
        sink.note(Doubt.COMMENT_LIKE_ROW, line.text());
      }
      return true;
    }

    /** Part files may each have the header, and joined files repeat it. */
    private boolean isHeader(Lines line) {
      boolean top = atTop;
      atTop = false;
      int probe = columns.src() < shape.width ? columns.src() : 0;
      if (!top
          && (shape.header.isEmpty()
              || fields.count() <= probe
              || fields.natural(probe) >= 0
              || !fields.text(probe).equalsIgnoreCase(shape.header.get(probe)))) {
        return false;
      }
      List<String> cells = fields.cells();
      if (!shape.header.isEmpty() && joined(cells).equalsIgnoreCase(joined(shape.header))) {
        if (!top) {
          sink.note(Doubt.REPEATED_HEADER, line.text());
        }
        return true;
      }
      if (top
          && (ColumnNames.namesBothEnds(cells) || sharesNames(cells))
          && cells.stream().noneMatch(WeightSyntax::isNumber)) {
        throw new BadInputException(
            "the header "
                + Values.show(line.text())
                + " is not that of the first file. All files of an input need the same columns.");
      }
      return false;
    }

    /** R's header lacks the empty name of its first column. */
    private String joined(List<String> cells) {
      return String.join("\n", cells).strip();
    }

    /** Whether cells have a name of the header, or words only where the first file has integers. */
    private boolean sharesNames(List<String> cells) {
      return (shape.integerIds
              && cells.size() > 1
              && columns.dst() < cells.size()
              && columns.src() < cells.size())
          || cells.stream().filter(cell -> !cell.isEmpty() && shape.header.contains(cell)).count()
              > 1
          || (!shape.header.isEmpty() && cells.get(0).matches("(?i)id|.*:id(\\(.*\\))?"));
    }

    private void id(int column) {
      if (column >= shape.width) {
        sink.id(constants[column - shape.width]);
        return;
      }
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
      if (quotes != null) {
        quotes.id(id, fields.isQuoted(column));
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
              + Separators.name(dialect.separator())
              + "."
              + advice(line, used));
    }

    /** Each option comes with the case in which it gives the right graph. */
    private String advice(Lines line, int used) {
      boolean integers = IntStream.range(0, used).allMatch(field -> fields.natural(field) >= 0);
      if (!integers || !shape.header.isEmpty()) {
        return " An id that holds the separator needs quotes, and --delimiter sets another separator."
            + (inBody || used > 2
                ? ""
                : " If this line is a title, give --skip-lines " + line.number() + ".")
            + (used > shape.width && shape.header.isEmpty()
                ? " If further fields are to be ignored, choose with --src-col, --dst-col and --weight-col."
                : "");
      } else if (!inBody && used < shape.width) {
        return " If this line holds counts, and each line below is one arc, give --skip-lines "
            + line.number()
            + "; if those list the neighbours of one vertex after another, give --format metis.";
      }
      return " If each line is a vertex and its successors, give --format adjlist;"
          + " if only its neighbours, below a line of counts, --format metis.";
    }
  }
}
