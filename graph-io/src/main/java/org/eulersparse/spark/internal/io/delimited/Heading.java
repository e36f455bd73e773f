package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * What stands above the rows of a file.
 *
 * @param names the column names, or none
 * @param lines how many lines the titles and the header take, with all above them
 * @param body the sampled rows below
 */
record Heading(List<String> names, long lines, Sample body, List<String> warnings) {
  /** How far down a header is looked for. */
  private static final int MOST_TITLES = 30;

  /** Cells that stand for a missing or damaged number, and so are no column name. */
  private static final Pattern FAILED_NUMBER =
      Pattern.compile(
          "(?i)n/?a|[+-]?(nan|inf|infinity)|null|none|#.*|\\P{L}*|(.*[^\\p{L}\\d_])?\\d.*");

  /** How pandas, R, Spark and Polars name columns that have no names, before a count. */
  private static final List<String> DEFAULT_PREFIXES =
      List.of("", "V", "X", "_c", "_", "column", "column_", "Column", "col");

  /** Whether the names only count the columns, as {@code 0,1,2} and {@code V1,V2} do. */
  static boolean areDefaultNames(List<String> names) {
    return names.size() > 1
        && DEFAULT_PREFIXES.stream()
            .anyMatch(prefix -> Sample.counts(names, prefix, 0) || Sample.counts(names, prefix, 1));
  }

  /** Whether the first column holds the names or the numbers of the rows. */
  boolean hasIndex() {
    return names.size() > 2 && ColumnNames.isRowIndex(names.get(0));
  }

  /** Whether the names say no more than the positions. */
  boolean byDefault() {
    int end = names.size();
    while (end > 1 && names.get(end - 1).isEmpty()) {
      end--;
    }
    return areDefaultNames(names.subList(hasIndex() ? 1 : 0, end));
  }

  /** The warning about skipped rows, unless they are only Excel's line on the separator. */
  static Optional<String> titleWarning(List<Sample.Row> titles, Location file) {
    if (titles.isEmpty() || titles.get(0).cell(0).startsWith("sep=")) {
      return Optional.empty();
    }
    return Optional.of(
        TextFiles.place(file, titles.get(0).line())
            + titles.get(0).shown()
            + (titles.size() > 1
                ? " and the lines down to " + titles.get(titles.size() - 1).lastLine() + " were"
                : " was")
            + " skipped as a title.");
  }

  /** Finds the titles and the header. Errors and warnings begin with the place. */
  static Heading find(Sample sample, ReadOptions options, Location file) {
    List<Sample.Row> rows = sample.rows();
    if (rows.isEmpty() || Boolean.FALSE.equals(options.header())) {
      return new Heading(List.of(), 0, sample, List.of());
    }
    if (sample.widest() == 1) {
      String name = rows.get(0).cell(0);
      boolean header =
          options.header() != null
              || !options.columnNames().isEmpty()
              || ColumnNames.hasRole(name)
              || (ColumnNames.namesAnEnd(name) && sample.from(1).isNumeric(0));
      return below(sample, 0, header, file);
    }
    int named = namedRow(sample, options);
    Optional<Heading> ofFrame = FrameHeaders.find(sample, Math.max(named, 0), options, file);
    if (ofFrame.isPresent()) {
      return ofFrame.get();
    }
    if (named >= 0) {
      refuseIfInDoubt(sample, named, options, file);
      return below(sample, named, true, file);
    }
    for (Sample.Row comment : sample.comments()) {
      if (namesColumns(comment, options)
          && comment.cells().size() == sample.width()
          && comment.cells().stream().noneMatch(WeightSyntax::isNumber)
          && !isProse(comment, sample, options, file)) {
        Sample body = sample.from(rows.get(0).line() == comment.line() ? 1 : 0);
        return new Heading(comment.cells(), comment.line(), body, List.of());
      }
    }
    int first = 0;
    while (first < Math.min(MOST_TITLES, rows.size() - 1)
        && isTitle(rows.get(first), sample.from(first + 1))) {
      first++;
    }
    ofFrame = FrameHeaders.find(sample, first, options, file);
    if (ofFrame.isPresent()) {
      return ofFrame.get();
    }
    boolean header =
        options.header() != null
            || !options.columnNames().isEmpty()
            || standsAboveNumbers(rows.get(first), sample.from(first + 1))
            || namesOppositeEnds(rows.get(first), sample.from(first + 1));
    Heading heading = below(sample, first, header, file);
    return header || first > 0 ? heading : FrameHeaders.withDoubt(heading, file);
  }

  /** The index of the first row that holds the usual names, or those of the options; else -1. */
  static int namedRow(Sample sample, ReadOptions options) {
    for (int i = 0; i < Math.min(MOST_TITLES, sample.rows().size()); i++) {
      Sample.Row row = sample.rows().get(i);
      if (namesColumns(row, options)
          && (options.header() != null
              || !options.columnNames().isEmpty()
              || hasNameAboveNumbers(row, sample.from(i + 1))
              || !recurs(row, sample))) {
        return i;
      }
    }
    return -1;
  }

  private static boolean namesColumns(Sample.Row row, ReadOptions options) {
    List<String> wanted = options.columnNames();
    return wanted.isEmpty()
        ? ColumnNames.namesBothEnds(row.cells())
        : row.cells().size() > 1
            && wanted.stream()
                .allMatch(
                    name -> row.cells().stream().anyMatch(cell -> Columns.isCalled(cell, name)));
  }

  /** Words such as "from" and "to" may be ids, in a row that has a weight or has rows above it. */
  private static void refuseIfInDoubt(
      Sample sample, int index, ReadOptions options, Location file) {
    Sample.Row header = sample.rows().get(index);
    Sample body = sample.from(index + 1);
    if (options.header() != null || !options.columnNames().isEmpty()) {
      return;
    }
    boolean rowsAbove =
        sample.rows().subList(0, index).stream()
            .anyMatch(
                row ->
                    row.filled() == header.filled()
                        && IntStream.range(0, header.cells().size())
                            .allMatch(
                                c -> body.isNumeric(c) == WeightSyntax.isNumber(row.cell(c))));
    if (rowsAbove
        || (!hasNameAboveNumbers(header, body)
            && header.cells().stream().anyMatch(WeightSyntax::isNumber))) {
      throw new BadInputException(
          TextFiles.place(file, header.line())
              + header.shown()
              + " could be a header or a row. Give --header or --no-header.");
    }
  }

  /**
   * Whether a comment is prose and no header: "edges from to" may name three columns or describe
   * two.
   */
  private static boolean isProse(
      Sample.Row comment, Sample sample, ReadOptions options, Location file) {
    if (sample.separator() != Fields.SPACES
        || options.header() != null
        || !options.columnNames().isEmpty()) {
      return false;
    }
    List<String> leading =
        comment.cells().stream()
            .takeWhile(cell -> ColumnNames.hasRole(cell) || ColumnNames.namesAnEnd(cell))
            .toList();
    boolean unclear = !ColumnNames.namesBothEnds(leading);
    if (unclear && options.srcCol() == null) {
      throw new BadInputException(
          TextFiles.place(file, comment.line())
              + "the comment "
              + comment.shown()
              + " may or may not name the columns. Give --header or --no-header.");
    }
    return unclear;
  }

  private static boolean isTitle(Sample.Row row, Sample below) {
    if (WeightSyntax.isNumber(row.cell(0))) {
      return false;
    }
    return row.filled() < 2
        || (below.isNumeric(0)
            && below.isNumeric(1)
            && row.cells().size() != below.width()
            && !WeightSyntax.isNumber(row.cell(1)))
        || (below.isNumeric(0) && row.filled() == 2 && below.isNumeric(2) && row.cell(2).isEmpty());
  }

  /** A header of unknown names shows by being text above a column of numbers. */
  private static boolean standsAboveNumbers(Sample.Row row, Sample below) {
    return row.cells().stream().noneMatch(WeightSyntax::isNumber)
        && hasNameAboveNumbers(row, below)
        && !recurs(row, below);
  }

  /** Words such as "citing" and "cited" show a header, if they are not ids elsewhere. */
  private static boolean namesOppositeEnds(Sample.Row row, Sample below) {
    return ColumnNames.direction(row.cell(0)) * ColumnNames.direction(row.cell(1)) < 0
        && row.cells().stream().noneMatch(cell -> cell.length() < 3 || cell.contains(" "))
        && standsApart(row, below);
  }

  private static boolean hasNameAboveNumbers(Sample.Row row, Sample below) {
    return IntStream.range(0, row.cells().size())
        .anyMatch(
            c ->
                (below.isNumeric(c) && !FAILED_NUMBER.matcher(row.cell(c)).matches())
                    || (c > 1 && ColumnNames.WEIGHT.matches(row.cell(c))));
  }

  /** Whether one of the row's first two cells is an id in a different row. */
  static boolean recurs(Sample.Row row, Sample sample) {
    List<String> ids = Stream.of(row.cell(0), row.cell(1)).filter(id -> !id.isEmpty()).toList();
    return sample.rows().stream()
        .anyMatch(
            other ->
                !other.cells().equals(row.cells())
                    && (ids.contains(other.cell(0)) || ids.contains(other.cell(1))));
  }

  static Heading below(Sample sample, int titles, boolean header, Location file) {
    List<Sample.Row> rows = sample.rows();
    List<String> warnings = new ArrayList<>();
    Sample.Row first = rows.get(titles);
    titleWarning(rows.subList(0, titles), file).ifPresent(warnings::add);
    Sample body = sample.from(header ? titles + 1 : titles);
    if (!header && (standsApart(first, body) || hasTheOnlyNumericIds(first, body))) {
      warnings.add(
          TextFiles.place(file, first.line())
              + first.shown()
              + " was read as a row. If it names the columns, give --header.");
    }
    long lines = header ? first.lastLine() : titles > 0 ? rows.get(titles - 1).lastLine() : 0;
    return new Heading(header ? first.cells() : List.of(), lines, body, warnings);
  }

  private static boolean hasTheOnlyNumericIds(Sample.Row first, Sample body) {
    return body.rows().size() > 2
        && WeightSyntax.isNumber(first.cell(0))
        && WeightSyntax.isNumber(first.cell(1))
        && body.from(1)
                .share(
                    row -> WeightSyntax.isNumber(row.cell(0)) || WeightSyntax.isNumber(row.cell(1)))
            == 0;
  }

  /** Whether a first row of words shares no id with the rest, while the next rows do. */
  private static boolean standsApart(Sample.Row first, Sample body) {
    List<Sample.Row> next = body.rows().stream().skip(1).limit(10).toList();
    return first.cells().stream().noneMatch(WeightSyntax::isNumber)
        && !recurs(first, body)
        && 2 * next.stream().filter(row -> recurs(row, body)).count() > next.size();
  }
}
